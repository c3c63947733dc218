"""Lotteries whose marginals are a given point, or close to it, built without a search.

May import `fairness.problem`, and the folders below `fairness`.
"""
