"""Bytes to rows of cells. Nothing here knows what a cell means."""
