"""The largest α for a point, with a proof that none is larger.

May import `search.optimum`, and whatever `search` may.
"""
