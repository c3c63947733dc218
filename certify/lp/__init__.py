"""Linear programs about a model: its relaxation, its extreme points, and the master LP.

`floats` and `limit` are the only doors to HiGHS and to the clock. May import `core` and `data`.
"""
