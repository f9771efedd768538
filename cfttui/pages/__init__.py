"""What a page is made of: tables, charts, drawings and steps, as data."""
