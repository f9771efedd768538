"""TOML text that is edited in place. `tomllib` does the reading; it keeps neither positions nor comments.

parse.py reads, and spans.py finds where each value stands. rewrite.py makes an edit from these: pairing.py tells which
row of a list is which, rows.py moves them, and render.py writes what is new.

tomlkit keeps comments, but gives no line numbers for errors, and is some 15 times slower than `tomllib`.
"""
