"""Columns, beams and frames behind one interface: read, check, optimise, and describe on a page."""
