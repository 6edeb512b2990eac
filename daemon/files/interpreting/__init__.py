"""Rows of cells to checked values. `steps` gives the order. Nothing here knows the database."""
