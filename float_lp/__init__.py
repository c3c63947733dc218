"""HiGHS and the clock that stops it, for `exact_lp` and `certify` alike. None of it is public.

Its answers are only ever hints. May import nothing else of the project.
"""
