"""The leximin point of the LP with its lemmas, and the stages that prove it.

May import `fairness.problem`, and the folders below `fairness`.
"""
