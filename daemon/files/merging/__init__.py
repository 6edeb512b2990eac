"""Checked values to changes, given what is stored. `changes` is the way in."""
