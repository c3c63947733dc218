"""One short file for each verb: the only place that wires the other layers together.

May import every folder but `cli` and `testing`.
"""
