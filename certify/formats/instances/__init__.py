"""The field's own formats, one file each: auctions, graphs, hypergraphs, knapsacks and pools.

May import `formats.text` and `data`.
"""
