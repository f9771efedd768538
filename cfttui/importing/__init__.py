"""Loads from the force tables of analysis programs, and from the engineer's own.

The way of a table, from its bytes to the keys of a project:

    storage/sheets.py and workbook.py   bytes to rows of cells
    find_tables.py   rows to tables: headings.py knows a header, and table.py reads cells in kN and m (units.py)
    columns.py       tables to columns, in three steps:
        programs/      each row's member and case, and its forces in our axes and signs (forces.py)
        selection.py   the members and cases that are taken
        loads.py       the forces along a member to its `loads` and `actions`
    preview.py       columns into a copy of the project's document; the caller decides whether to keep it
        merging.py     each column's table, with its line and its storey (storeys.py)
        memory.py      the import's own entry, from which again.py repeats it

Each step reads what the user said in options.py, and writes what it refuses, skips or assumes in log.py.
Nothing that could be a force or a length is passed over in silence: unread.py looks at the cells that no step reads.
"""
