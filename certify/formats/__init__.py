"""Files and Python objects in, instances out (docs/formats.md).

`catalogue` recognises a format and `loading` runs its reader. May import `lp`, `core` and `data`.
"""
