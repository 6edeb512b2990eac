"""The rolling rule. It takes a snapshot and the time, and touches no database and no clock.

Start at `draft.py`, which makes one plan in four steps:

1. `facts/` holds the standing commitments against the latest facts.
2. `problem/` puts the calls that are still to be placed on the solver's grid, and solves.
3. `drafting/` turns the solution into stays, explains them, and commits the first day.
4. `../checking.py` refuses a plan that breaks a rule or a promise.

`port/` has the port's rules, which steps 1 to 3 use. `revising.py` says whether a new draft differs
from the stored plan.
"""
