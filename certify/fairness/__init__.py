"""The leximin lottery, with its proof (docs/fairness.md).

`ideal/` finds the leximin point of the LP and its stages. `lottery/` and `columns/` try to reach
it, and where no lottery can, `lemmas` proves the inequality that it breaks and the LP is solved
again. `search` drives that loop. May import `search`, and whatever that may.
"""
