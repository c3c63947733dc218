"""The numbered model, and what needs no LP: loads, the packer, layouts and local search.

May import `data`.
"""
