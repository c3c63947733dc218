"""Exact linear algebra: numbers, sparse matrices, and solving a square system.

It knows nothing of programs. May import `float_lp`, and nothing else of the project.
"""
