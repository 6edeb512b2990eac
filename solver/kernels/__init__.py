"""The loops that Numba compiles. Each `@kernel` returns to Python within a slice of work.

They allocate nothing: callers pass in every array. They take no constant from outside this folder,
since only its sources name the cache.
"""
