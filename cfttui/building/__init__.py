"""Columns as a building: its lines, lifts and storeys, their checks, their search and the schedule."""
