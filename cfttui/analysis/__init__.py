"""Mechanics, blind to any standard."""
