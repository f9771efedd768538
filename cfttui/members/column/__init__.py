"""A column of any type, under its own loads."""
