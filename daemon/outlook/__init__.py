"""The weeks past the plan: sampled futures of the terminal, and what a change would cost in them.

Like `planning`, it takes a snapshot and the time, and touches no database.
"""
