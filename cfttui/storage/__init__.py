"""Bytes to tables and back: projects, results, catalogues, and the sheets of CSV files and workbooks."""
