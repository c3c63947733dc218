"""The HTML report as a reader uses it."""

import json
from dataclasses import replace
from fractions import Fraction

import pytest

from certify import Edge, Instance, export, pack
from tests.exports.browser import FITS
from tests.exports.fair_samples import pool_at_its_best, van_cut_short
from tests.exports.samples import NAMES, extreme, loaded, oddly_named, staircase
from tests.proofs.checker.forgeries import VALID, dock

EXAMPLE = "An example, not the result of a draw. "


@pytest.fixture
def show(browser, tmp_path):
    """Open a report. Whatever a test then does must raise no error and request no other file."""
    path = tmp_path / "report.html"

    def opened(certificate, **screen):
        if isinstance(certificate, bytes):
            certificate = loaded(certificate, tmp_path)
        export(certificate, path, to="html")
        browser.open(path, **screen)
        return browser

    yield opened
    browser.require_calm(path)


def painted(page, canvas, colour, points):
    """Whether the canvas has this colour at each (share of the axis, pixels from the top)."""
    return page.value(
        f"""{points}.map(([share, y]) => {{
            const pen = new OffscreenCanvas(2000, 500).getContext("2d");
            pen.drawImage(byId("{canvas}"), 0, 0);
            const [r, g, b] = pen.getImageData(across(share), y, 1, 1).data;
            return (r << 16 | g << 8 | b) === parseInt(colour("{colour}").slice(1), 16);
        }})"""
    )


@pytest.mark.parametrize(
    ("name", "phrases"),
    [
        ("triangle", ["Valid.", "2/3 ≈ 0.6667", "3/2 = 1.5", "None is worth more than 3/2"]),
        ("a tree", ["Proved the best there is"]),
        ("a weak dual", ["No plan is worth more than 3."]),
        ("an alpha proof", ["No lottery for this plan does better"]),
        ("an idle alpha proof", ["has α above 1.", "does not say whether it is the best"]),
        ("an overfull leaf", ["Whole solutions\n8\n", "too large to fit"]),
        ("empty", ["0 edges and 0 vertices", "takes nothing", "No edge found"]),
    ],
)
def test_the_figures_in_words(show, name, phrases):
    text = show(VALID[name]).value("document.body.innerText")
    assert [phrase for phrase in phrases if phrase not in text] == []


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_pictures_show_the_spans_and_the_loads(show, scheme):
    page = show(dock(), scheme=scheme)
    background = page.value("getComputedStyle(document.body).backgroundColor")
    assert (background == "rgb(255, 255, 255)") == (scheme == "light")
    middles = [0.125, 0.375, 0.625, 0.875]
    assert painted(page, "spans", "bar", [[x, 9] for x in middles]) == [1, 1, 0, 0]
    assert painted(page, "spans", "bar", [[x, 27] for x in middles]) == [0, 0, 1, 0]
    # The capacity is 100 pixels high, and the loads are 6, 6, 7 and 0 of 12.
    for height, expected in (45, [1, 1, 1, 0]), (55, [0, 0, 1, 0]), (62, [0, 0, 0, 0]):
        assert painted(page, "load", "load", [[x, 112 - height] for x in middles]) == expected


def test_choosing_a_slice(show):
    page = show(dock(cuts=["0", "1/100", "1/2", "3/4", "1"]))
    assert page.texts("#outcome") == [
        EXAMPLE + "Slice 0 has probability 1/100 and takes 1 edge: crate×2"
    ]
    page.click("#spans", across=0.7)
    assert page.texts("#outcome") == [
        EXAMPLE + "Slice 2 has probability 1/4 and takes 1 edge: truck"
    ]
    assert page.texts("#usage") == [
        "dock has capacity 12. Slice 2 uses 7, or 58.33%. "
        "The peak is 58.33% and the average 39.58%."
    ]
    page.value("byId('slice').focus()")
    page.call("Input.dispatchKeyEvent", type="rawKeyDown", key="ArrowRight")
    assert page.texts("#outcome") == [EXAMPLE + "Slice 3 has probability 1/4 and takes nothing."]
    for expected in ("Slice 1", "Slice 0"):
        page.click("#load", across=0.2)
        assert page.texts("#outcome strong") == [expected]
        page.click("#equal")


def test_the_table_sorts_and_searches(show):
    page = show(dock())
    assert page.texts("#rows tr:first-child > *") == ["crate", "50%", "1/2", "1", "2", "3", ""]
    for expected in (["ship", "truck", "crate"], ["crate", "truck", "ship"]):
        page.click("[data-key=weight] button")
        assert page.texts("#rows bdi") == expected
    page.type("#search", "TRÜ")
    assert page.texts("#rows bdi") == ["truck"]
    page.type("#find-vertex", "no such")
    assert page.texts("#usage") == ["No vertex has that name."]


def test_names_stay_text_even_on_a_phone(show):
    page = show(oddly_named(), width=360)
    assert page.texts("#rows bdi") == NAMES
    assert "<!--<script>" in page.texts("details dd")
    for selector, result in ("#search", "#rows bdi"), ("#find-vertex", "#usage bdi"):
        page.type(selector, "<img")
        assert page.texts(result) == ["<img src=x onerror=hit=1>"]
    page.type("#find-vertex", "www")
    page.click("summary")
    assert page.value("[typeof hit, document.images.length]") == ["undefined", 0]
    assert page.value(FITS)


def test_numbers_beyond_floats(show):
    page = show(extreme(), width=360)
    assert page.texts("#rows td:nth-child(2)") == ["> 99.99%", "< 1e-300%"]
    assert page.value(FITS)


def test_every_control_and_picture_has_an_accessible_name(show):
    nodes = show(dock()).call("Accessibility.getFullAXTree")["nodes"]
    roles = {"button", "checkbox", "combobox", "image", "searchbox", "slider", "table"}
    found = [node for node in nodes if node.get("role", {}).get("value") in roles]
    assert {node["role"]["value"] for node in found} == roles
    assert all(node["name"]["value"] for node in found)


def test_ten_thousand_edges_make_a_small_page(show, tmp_path):
    page = show(staircase(10_000, 100))
    assert (tmp_path / "report.html").stat().st_size < 4_000_000
    assert page.value("document.querySelectorAll('*').length") < 1500
    page.click("#next")
    assert page.texts("#count") == ["51 to 100 of 10,000"]
    page.type("#search", "edge 9999")
    assert page.texts("#rows bdi") == ["edge 9999"]
    page.type("#find-vertex", "all")
    page.click("#spans")
    assert "takes 1,000 edges" in page.texts("#outcome")[0]
    assert "uses 1000, or 100%" in page.texts("#usage")[0]


def test_the_best_plan_leaves_out_clipped_edges(show):
    edges = {"piano": Edge({"van": 11}, weight=100), "box": Edge({"van": 1})}
    certificate = pack(Instance({"van": 10}, edges))
    text = show(certificate).value("document.body.innerText")
    assert "the best plan without the edge that is too large to fit" in text
    assert "could be split" not in text
    text = show(replace(certificate, dual={"van": Fraction(1)})).value("document.body.innerText")
    assert "No plan without the edge that is too large to fit is worth more than 10." in text


def test_people_and_the_fair_ratio(show):
    assert show(dock()).texts("#people, #trace") == []
    page = show(van_cut_short(), width=360)
    assert "at least 40% of their ideal share" in page.texts("#figures")[0]
    assert page.texts("#people tbody tr:last-child > *") == ["A", "60%", "3/5", "3/5", "1/2"]
    page.type("#people input", "c")
    assert page.texts("#people bdi") == ["C"]
    assert page.value(FITS)
    assert "worth at least 3 on average" in show(pool_at_its_best()).texts("#figures")[0]


def test_stepping_through_a_trace(show, tmp_path):
    note = json.dumps({"replayed": False, "steps": ["ca", "ab", "bc"]})
    page = show(replace(loaded(VALID["triangle"], tmp_path), notes={"trace": note}))
    thirds = [1 / 6, 1 / 2, 5 / 6]
    assert painted(page, "built", "cursor", [[x, 9] for x in thirds]) == [0, 0, 1]
    assert painted(page, "built", "bar", [[x, 27] for x in thirds]) == [0, 0, 0]
    assert page.value("[byId('back').disabled, byId('replayed').hidden]") == [True, True]
    for button in "#forward", "#forward", "#back", "#forward":
        page.click(button)
    assert page.texts("#insertion") == [
        "Step 3 of 3 puts bc into 1/3 of the lottery. It has room in 1/3. "
        "The slack in Lemma 1 is 0."
    ]
    assert page.texts("#ends tr > *") == ["b", "1/3", "1/3", "c", "1/3", "1/3"]
    assert painted(page, "built", "bar", [[x, 27] for x in thirds]) == [1, 0, 0]
    assert painted(page, "built", "cursor", [[x, 45] for x in thirds]) == [0, 1, 0]
    assert page.texts("details") == []


def test_a_false_trace_is_left_out(show, tmp_path, caplog):
    note = json.dumps({"replayed": False, "steps": ["ca"]})
    page = show(replace(loaded(VALID["triangle"], tmp_path), notes={"trace": note}))
    assert page.texts("#trace") == []
    assert "leaves out the trace" in caplog.text
