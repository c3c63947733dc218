"""α = 1/3 for k ≤ 2 and any demands: `forest`, `oracle`, `recursive`, and their helpers.

May import whatever `methods` may.
"""
