"""TOML text that is edited in place. `tomllib` does the reading; it keeps neither positions nor comments.

parse.py reads, and spans.py finds where each value stands. rewrite.py makes an edit from these: rows.py moves the rows
of lists, and render.py writes what is new.

tomlkit keeps comments, but gives no line numbers for errors, and is some 15 times slower than `tomllib`.
"""
