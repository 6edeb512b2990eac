"""The calls to place, as a problem for the solver.

`requests.py` says which calls a run places, and `limits.py` where and when each may lie.
`vessels.py` and `modes.py` say those limits in the solver's periods and segments. `building.py`
puts the vessels together so that a plan is sure to exist, and `solving.py` finds the best one.
"""
