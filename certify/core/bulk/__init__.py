"""Passes over all edges of a large model, in NumPy. Import this late: small jobs do without NumPy.

May import `core.model` and `data`.
"""
