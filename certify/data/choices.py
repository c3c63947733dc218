"""How an applicant's choices are named in an instance, so that a certificate alone tells them.

An applicant is a person, and a vertex of capacity 1 that lets them win one choice at most. Each
choice is an edge on that vertex and on the resources that it uses.
"""

import re

_RANK = re.compile(r" #([1-9][0-9]{0,8})(?:\.[1-9][0-9]*)?")


def applicant_vertex(person: str) -> str:
    return f"applicant {person}"


def choice_name(person: str, rank: int, tie: int | None = None) -> str:
    """`rank` counts from 1, and so does `tie`, which tells choices of equal rank apart."""
    return f"{person} #{rank}" if tie is None else f"{person} #{rank}.{tie}"


def choice_rank(person: str, edge: str) -> int | None:
    """The rank in the name of one of this person's choices; None for any other name.

    >>> choice_rank("17", choice_name("17", 2)), choice_rank("17", "17")
    (2, None)
    """
    match = _RANK.fullmatch(edge, len(person)) if edge.startswith(person) else None
    return int(match[1]) if match else None
