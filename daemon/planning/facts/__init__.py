"""Holding the commitments against the facts. `review.py` puts the steps together."""
