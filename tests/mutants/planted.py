"""Bugs that keep every result valid on easy inputs, and that no small mutation makes."""

from typing import NamedTuple


class Bug(NamedTuple):
    path: str
    old: str
    new: str


THIRD = "certify/methods/third/"
FOREST = '__import__("certify.methods.third.forest", fromlist=["Forest"]).Forest(self.model)'
CLAIMS = "proofs/symbolic.py"

PLANTED = {
    "oracle just calls forest": Bug(
        THIRD + "oracle.py",
        "        layout: Layout = {}\n",
        f"        return {FOREST}.base_case(fractional, alpha)\n",
    ),
    "oracle skips its repair of cycles": Bug(
        THIRD + "oracle.py",
        "(*round_forest(model, forest, weights), deleted)",
        "round_forest(model, forest, weights)",
    ),
    "oracle rounds only when single edges fall short": Bug(
        THIRD + "oracle.py",
        "first = oracle(dict.fromkeys(part, fmpq(1)))",
        "first = {group[0]: 1}",
    ),
    "recursive just calls forest": Bug(
        THIRD + "recursive.py",
        "packer = Packer(self.model, self._any_point(fractional, alpha))",
        f"packer = Packer(self.model, {FOREST}.build_by_splitting(fractional, alpha))",
    ),
    "recursive takes the least value": Bug(THIRD + "recursive.py", "last = max(", "last = min("),
    "monotone packs in the reverse order": Bug(
        "certify/methods/monotone.py", "alpha, self.order)", "alpha, self.order[::-1])"
    ),
    "monotone ignores its order": Bug(
        "certify/methods/monotone.py", "alpha, self.order)", "alpha, point)"
    ),
    "general ignores its order": Bug(
        "certify/methods/general.py", "self.order(split_copies(point)[1])", "point"
    ),
    "general sorts by size alone": Bug(
        "certify/methods/general.py", "if score <= limit]", "if score <= limit or True]"
    ),
    "balanced ignores its order": Bug(
        "certify/methods/balanced.py", "least_degree_order(self.model, fractional)", "fractional"
    ),
    "balanced reserves nothing": Bug(
        "certify/methods/balanced.py", "alpha * t, gates=gates)", "alpha * t)"
    ),
    "forest ignores its order": Bug(
        THIRD + "forest.py", "sorted(node.row, key=itemgetter(1), reverse=True)", "node.row"
    ),
    "verify does not check that a ray improves": Bug(
        "exact_lp/verify.py", "sense * _dot(data.costs, ray)[0] > 0", "True"
    ),
    "verify takes a ray that worsens for one that improves": Bug(
        "exact_lp/verify.py", "sense * _dot(data.costs, ray)[0] > 0", "_dot(data.costs, ray)[0]"
    ),
    "verify takes equal bounds for crossed": Bug("exact_lp/verify.py", "low > high", "low >= high"),
    "verify takes any two bounds for crossed": Bug("exact_lp/verify.py", " and low > high", ""),
    "a claim gives away its constant": Bug(
        CLAIMS,
        '"2/3 <= 1/(2 - x)", given=["1/2 <= x <= 1"], witness="2*(x - 1/2)/(3*(2 - x))"',
        '"1/2 <= 1/(2 - x)", given=["1/2 <= x <= 1"], witness="x/(2*(2 - x))"',
    ),
    "a claim assumes more": Bug(
        CLAIMS, 'given=["1 <= k", "0 <= x"], witness="(k', 'given=["2 <= k", "0 <= x"], witness="(k'
    ),
    "a claim is no longer strict": Bug(CLAIMS, "(b - d*x)/m < 2 - x", "(b - d*x)/m <= 2 - x"),
    "a claim says nothing": Bug(CLAIMS, "(2/3)*(x/2) == (1 - 2/3)*x == x/3", "x/3 == x/3"),
}
