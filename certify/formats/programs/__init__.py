"""Linear programs in MPS and CPLEX LP format, and those of them that are packings.

May import `formats.text` and `data`.
"""
