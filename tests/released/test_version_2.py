"""Certificate version 2 still opens, and no record of the interface is lost behind a later one.

A later line of interface.txt for the same name adds to the earlier ones.
"""

from fractions import Fraction
from pathlib import Path

import pytest

import certify
from tests.released.interface import interface

HERE = Path(__file__).parent
V2 = HERE / "v2"


def test_every_line_of_the_record_holds():
    now = interface()
    for name, *parts in map(str.split, (HERE / "interface.txt").read_text().splitlines()):
        assert set(parts) <= set(now[name]), name


@pytest.mark.parametrize(
    ("name", "ratio", "value", "winners"),
    [
        ("knapsack", "1", "2", ["C"]),
        ("tree", "1", "2", ["e1", "e3"]),
        ("keep", "1", "27/10", ["C"]),
        ("stopped", "2/3", "2", ["C"]),
        (
            "parts",
            None,
            "7821",
            [
                "e0a",
                "e0b",
                "e10a",
                "e10b",
                "e11a",
                "e11b",
                "e1a",
                "e1b",
                "e2a",
                "e2b",
                "e3a",
                "e3b",
                "e5a",
                "e5b",
                "e9a",
                "e9b",
            ],
        ),
    ],
)
def test_version_2_opens_whole_and_draws_the_same(tmp_path, name, ratio, value, winners):
    path = V2 / f"{name}.cert.json"
    certificate = certify.Certificate.load(path)
    assert certificate.report.fair_ratio == (ratio and Fraction(ratio))
    assert certificate.report.point_value == Fraction(value)
    assert list(certify.draw(certificate, "a").solution) == winners
    certificate.save(tmp_path / "again.json")
    assert (tmp_path / "again.json").read_bytes() == path.read_bytes()
