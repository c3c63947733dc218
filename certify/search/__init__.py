"""The two searches that go beyond the guarantees: `alpha`, and below it `optimum`.

May import `methods`, `formats`, `exports`, `lp`, `core` and `data`.
"""
