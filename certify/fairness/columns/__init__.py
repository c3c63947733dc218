"""Column generation over whole solutions, with a row for each person.

May import `fairness.problem`, and the folders below `fairness`.
"""
