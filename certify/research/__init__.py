"""Every extreme point of a small instance, its worst weights, and the search for a worst case.

`corners` and `hull` are the geometry, in whole numbers. `designs` and `annealing` are one run of
the search, and `hunt` shares the runs among processes. May import `search` and all below it.
"""
