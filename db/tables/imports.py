"""The tables that imports keep."""
