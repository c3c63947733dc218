"""The nouns: instances, lotteries, certificates, reports, errors and exact numbers.

May import the checker, and nothing else of the project. Nothing here loads a solver.
"""
