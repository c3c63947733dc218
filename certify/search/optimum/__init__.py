"""The best whole solution, by a branch and cut in which every bound is exact.

May import whatever `search` may, but not `search.alpha`.
"""
