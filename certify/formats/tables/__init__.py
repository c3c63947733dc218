"""Spreadsheets: their cells, and the instances, capacities and values that they hold.

May import `formats.text` and `data`.
"""
