"""The calls to place, as a problem for the solver. `building.py` puts the parts together."""
