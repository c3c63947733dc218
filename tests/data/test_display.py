"""What a notebook shows."""

from dataclasses import replace
from fractions import Fraction
from xml.etree import ElementTree

import pytest

from certify import Edge, Instance
from certify.data.display import certificate_html, instance_html, lottery_html
from tests.exports.fair_samples import nobody, van_cut_short
from tests.exports.samples import extreme, in_turn, loaded, staircase
from tests.proofs.checker.forgeries import dock


def parsed(html):
    return ElementTree.fromstring(html)


def rows(html):
    return [[cell.text or "" for cell in row] for row in parsed(html).findall(".//tbody/tr")]


def bars(html):
    marks = [rect.attrib for rect in parsed(html).iter("rect") if "y" in rect.attrib]
    return [(int(mark["x"]) - 150, int(mark["width"]), int(mark["y"]) // 18) for mark in marks]


def test_an_instance():
    edges = {"ab": Edge({"a": 1, "b": "1/2"}, weight=7), "b": Edge(["b"], copies=2)}
    html = instance_html(Instance({"a": 1, "b": 3}, edges))
    assert rows(html) == [
        *(["ab", "7", "1", "a: 1, b: 1/2"], ["b", "1", "2", "b: 1"]),
        *(["1", "a", "1"], ["2", "b", "3"]),
    ]
    assert [(x // 18, row) for x, _, row in bars(html)] == [(0, 0), (1, 0), (1, 1)]


def test_a_lottery(tmp_path):
    html = lottery_html(loaded(dock(), tmp_path).lottery)
    assert [solution for _, _, solution in rows(html)] == [*["crate ×2"] * 2, "truck", "nothing"]
    assert bars(html) == [(0, 200, 0), (200, 100, 1)]


def test_a_certificate(tmp_path):
    assert ["fair ratio", "2/5"] in rows(certificate_html(van_cut_short()))
    assert ["clipped, and held at 0", "ship"] in rows(certificate_html(loaded(dock(), tmp_path)))
    html = certificate_html(replace(van_cut_short(), alpha=Fraction(1, 2)))
    assert ("rule 4" in html, rows(html)) == (True, [])


def test_names_stay_text():
    name = "<b>&amp;"
    certificate = in_turn(Instance({name: 1}, {name: Edge([name])}), [Fraction(1)])
    for html in instance_html(certificate.instance), certificate_html(certificate):
        assert len(parsed(html).findall(".//b")) <= 2
        assert name in [text.text for text in parsed(html).iter("text")]
        assert any(name in row for row in rows(html))


@pytest.mark.parametrize("sample", [nobody, extreme, lambda: staircase(2000, 30)])
def test_every_display_is_short(sample):
    certificate = sample()
    for html in instance_html(certificate.instance), certificate_html(certificate):
        assert len(html) < 10_000
        assert (["and 1,988 more"] in rows(html)) == (len(certificate.lottery) == 2000)


def test_a_notebook_finds_each_display():
    certificate = van_cut_short()
    assert certificate._repr_html_() == certificate_html(certificate)
    assert certificate.lottery._repr_html_() == lottery_html(certificate.lottery)
    assert certificate.instance._repr_html_() == instance_html(certificate.instance)
