"""Kidney pools: two file formats, and the cycles and patients that they share.

May import `formats.instances.numbering`, `formats.text` and `data`.
"""
