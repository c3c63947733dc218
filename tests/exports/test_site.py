"""The site as an applicant uses it."""

import json
import re
from dataclasses import replace
from fractions import Fraction
from hashlib import sha256

import pytest

from certify import draw, pack, publish
from tests.exports import fair_samples as fair
from tests.exports.browser import FITS
from tests.exports.samples import NAMES, extreme, in_turn, loaded, oddly_named, staircase
from tests.proofs.checker.forgeries import VALID, dock, triangle
from tests.support import ROOT, untidy_instance

JARGON = re.compile("edge|vertex|vertices|slice|α|alpha|lemma|leximin|\\\\u03b1", re.IGNORECASE)


@pytest.fixture
def show(browser, tmp_path):
    path = tmp_path / "site" / "index.html"

    def opened(certificate, width=1000, **options):
        if isinstance(certificate, bytes):
            certificate = loaded(certificate, tmp_path)
        publish(certificate, path.parent, **options)
        browser.open(path, width=width)
        return browser

    yield opened
    browser.require_calm(path)


def submit(page, field, text):
    page.value(f"byId('{field}').value = {json.dumps(text)}; byId('{field}').form.requestSubmit()")


def look_up(page, person):
    submit(page, "id", person)
    return " ".join(page.value("byId('answer').innerText").split())


def test_an_applicant_sees_each_choice_and_the_reason(show):
    page = show(fair.workshops())
    page.type("#id", "4")
    page.click("#find button")
    assert page.texts(".chance > *") == ["Chance of winning for 4", "50%", "exactly 1 in 2"]
    assert page.texts("#answer > div > .rows li") == [
        "First choice0%Pottery (2 places)",
        "Second choice50%Baking",
    ]
    assert page.texts(".why p, .why li") == [
        "You and 1 other compete for this quota. Each of you has a chance of 50%, and the quota is "
        "full.",
        "Baking you asked for thisQuota 1, always full. Wanted by 2 applicants.",
        "You also asked for this quota. The limit there is reached by serving applicants whose "
        "chance is no higher than yours.",
        "PotteryQuota 2, always full. Wanted by 4 applicants.",
        "Your chance could rise only if someone who is no better off lost some of theirs.",
    ]
    assert page.texts("#spread .yours > *") == ["50%", "", "4"]


@pytest.mark.parametrize(
    ("sample", "person", "said", "unsaid"),
    [
        (fair.workshops, "1", ["33.3%", "You and 2 others", "Pottery you asked"], ["Baking"]),
        (fair.workshops, "6", ["You and 1 other", "Chess you asked"], ["Baking"]),
        (fair.workshops, "8", ["100%", "You win in every"], ["applicant 8", "compete"]),
        (fair.workshops, "9", ["0%", "can never be granted", "can ever fit"], ["compete"]),
        (fair.workshops, "10", ["0%", "no request"], ["compete"]),
        (fair.van, "A", ["van you asked", "2 given out", "granted whole"], ["full", "one fits"]),
        (fair.van_by_trees, "B", ["this quota", "van you asked", "granted whole"], ["full"]),
        (fair.van_cut_short, "A", ["ideal plan, each of you has a chance of 50%", "more than"], []),
        (fair.van_cut_short, "B", ["less than the ideal plan does: a chance of 20%"], ["always"]),
        (fair.tickets, "1", ["66.7%", "2 tickets", "a chance per ticket of 33.3%"], ["share"]),
        (fair.pool, "1", ["with 2", "1 other depend on this participant", "every outcome"], ["3"]),
        (fair.pool_at_its_best, "1", ["0%", "total value were below"], ["quota"]),
        (fair.crates, "A", ["50%", "a share of 1,", "several times over"], ["a chance of"]),
    ],
)
def test_each_kind_of_reason(show, sample, person, said, unsaid):
    text = look_up(show(sample()), person)
    assert [phrase for phrase in said if phrase not in text] == []
    assert [phrase for phrase in unsaid if phrase in text] == []


@pytest.mark.parametrize(
    ("sample", "phrase"),
    [
        (fair.van, "fairest chances possible"),
        (fair.van_cut_short, "at least 40% of their chance in an ideal plan"),
        (fair.pool_at_its_best, "an average total of at least 3 are compared"),
        (lambda: fair.without_fairness(fair.workshops()), "makes no claim that they are fair"),
    ],
)
def test_the_promise_is_the_proved_one(show, sample, phrase):
    certificate = sample()
    text = show(certificate).value("document.body.innerText")
    assert phrase in text
    assert ("fairest" in text) == ("is fairer" in text) == (certificate.report.fair_ratio == 1)


def test_applicants_are_known_by_their_names_without_a_proof(show):
    page = show(fair.without_fairness(fair.workshops()))
    text = look_up(page, "4")
    assert "Second choice 50% Baking" in text
    assert "gives no reasons" in text


@pytest.mark.parametrize("sample", fair.FAIR)
def test_plain_words_that_fit_a_phone(show, sample, tmp_path):
    certificate = sample()
    page = show(certificate, width=320, seed="s" * 90)
    page.click("summary")
    for person in certificate.fairness["people"]:
        assert not re.search("undefined|NaN|null", look_up(page, person))
        assert page.value(FITS)
    assert not JARGON.search((tmp_path / "site" / "index.html").read_text(encoding="utf-8"))


def test_the_spread_and_the_demand(show):
    page = show(fair.workshops())
    assert page.texts("#figures dd") == ["0%", "41.7%", "100%", "4"]
    assert page.texts("#spread tbody th") == ["0%", "33.3%", "50%", "100%"]
    assert page.texts("#spread tbody td:last-child") == ["2", "3", "4", "1"]
    assert page.texts("#quotas li") == [
        "Pottery4 ×Quota 2. Asked for: 8. Always full.",
        "Baking2 ×Quota 1. Asked for: 2. Always full.",
        "Chess2 ×Quota 1. Asked for: 2. Always full.",
        "Archery1.5 ×Quota 8. Asked for: 12. Given out on average: 3.",
        "ClosedclosedQuota 0. Asked for: 0. Given out on average: 0.",
    ]
    widths = "[...document.querySelectorAll('#quotas rect')].map((r) => r.getBBox().width)"
    widest, *others = page.value(widths)
    assert [round(8 * width / widest) for width in others] == [4, 4, 3, 0]


def test_many_different_chances_fall_into_bands(show):
    widths = [Fraction(n, 1000) for n in (5, 10, 19, 20, 50, 99, 100, 101, 596)]
    instance, _ = fair.applications({"v": 1}, {str(n): [{"v": 1}] for n in range(9)})
    page = show(in_turn(instance, widths))
    assert page.texts("#spread tbody tr") == [
        *("Under 1%1", "1 to under 2%2", "2 to under 3%1"),
        *("5 to under 10%2", "10 to under 20%2", "50 to under 60%1"),
    ]


def test_part_of_an_id_shows_no_result(show):
    instance, _ = fair.applications({}, {p: [{}] for p in ("K7QM-2XRD", "K7QM-9999", "ab", "AB")})
    page = show(pack(instance))
    assert "for K7QM-2XRD" in look_up(page, " k7qm-2xrd ")
    assert "for AB" in look_up(page, "AB")
    for typed, offered in ("Ab", ["ab", "AB"]), ("zz", []), ("k7", ["K7QM-2XRD", "K7QM-9999"]):
        assert "%" not in look_up(page, typed)
        assert page.texts(".suggestions button") == offered
    page.click(".suggestions button:last-child")
    assert page.texts(".chance bdi") == ["K7QM-9999"]


def test_the_documented_vectors(show):
    manual = (ROOT / "docs" / "draw.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `(.*)` \| `\w+` \| (\d) \| `(\w+)` \|$", manual, re.MULTILINE)
    page = show(triangle())
    assert len(rows) == 6
    assert f"`{page.texts('#draw code')[0]}`" in manual
    for seed, index, edge in rows:
        page.type("#seed", seed)
        page.click("#repeat button")
        assert f"picks outcome {index} of" in page.texts("#result")[0]
        assert page.texts("#winners b") == [edge]


def test_the_hash_function_at_every_length_of_padding(show):
    texts = ["é" * (n % 2) + "x" * n for n in range(200)]
    hashes = show(triangle()).value(f"{json.dumps(texts)}.map(sha256)")
    assert hashes == [sha256(text.encode()).hexdigest() for text in texts]


def test_digits_are_read_until_the_outcome_is_certain(show):
    page, cuts = show(triangle()), '["0", "1/3", "1/2", "1"]'
    for blocks, outcome in (["55"] * 9 + ["54"], 0), (["55"] * 9 + ["56"], 1), (["7f"], 1):
        assert page.value(f"outcomeAt({cuts}, (k) => {json.dumps(blocks)}[k])") == outcome
    assert page.value(f"outcomeAt({cuts}, (k) => ['80'][k])") == 2


@pytest.mark.parametrize(
    "sample",
    [
        fair.workshops,
        fair.crates,
        extreme,
        lambda: staircase(200, 90),
        lambda: pack(untidy_instance(3)),
    ],
)
def test_the_page_draws_as_the_command_does(show, sample):
    certificate = sample()
    page, names = show(certificate), list(certificate.instance.edges)
    for seed in ["two\nlines", " 三 ", *map(str, range(20))]:
        result = draw(certificate, seed)
        call = f"(({{outcome, taken}}) => [outcome, [...taken.keys()]])(draw({json.dumps(seed)}))"
        outcome, taken = page.value(call)
        assert (outcome, {names[n] for n in taken}) == (result.slice, set(result.solution))


def test_a_trial_never_passes_for_the_draw(show):
    certificate = fair.workshops()
    wins = {seed: "4 #2" in draw(certificate, seed).solution for seed in "abcdefgh"}
    lucky, unlucky = max(wins, key=wins.get), min(wins, key=wins.get)
    page = show(certificate, seed_source="round 7 of <the> beacon")
    assert "round 7 of <the> beacon" in page.texts("#draw dd")
    submit(page, "seed", lucky)
    assert "You won" not in look_up(page, "4")
    assert "only if it is the announced seed" in page.texts("#result")[0]
    assert page.texts(".own") == ["With this seed, 4 wins. Second choice: Baking"]
    page = show(certificate, seed=unlucky)
    assert "This is the organiser" in page.texts("#result")[0]
    submit(page, "seed", lucky)
    assert "only a trial" in page.texts("#result")[0]
    assert "You did not win" in look_up(page, "4")
    assert "You won. First choice: Archery (3 places)" in look_up(page, "8")
    submit(page, "seed", "")
    assert page.texts("#result, #winners li") == ["Type a seed first."]


def test_names_stay_text(show):
    hostile = "</title></script><img src=x onerror=hit=1>$script"
    options = dict.fromkeys(("title", "seed", "seed_source"), hostile)
    page = show(replace(oddly_named(), solution=None, dual=None), width=360, **options)
    assert page.value("document.title") == hostile
    for name in NAMES:
        if name.strip() and not re.search("[\r\n]", name):
            look_up(page, name)
            assert page.texts("#answer bdi") == [name]
            assert page.value(FITS)
    assert page.value("[typeof hit, document.images.length]") == ["undefined", 0]


@pytest.mark.parametrize("data", [VALID["empty"], dock()], ids=["empty", "copies"])
def test_version_1(show, data):
    text = show(data, seed="1").value("document.body.innerText")
    assert "makes no claim" in text
    assert not JARGON.search(text)


def test_every_control_has_an_accessible_name(show):
    page = show(oddly_named(), seed="1")
    nodes = page.call("Accessibility.getFullAXTree")["nodes"]
    roles = {"button", "link", "searchbox", "textbox"}
    found = [node for node in nodes if node.get("role", {}).get("value") in roles]
    assert {node["role"]["value"] for node in found} == roles
    assert all(node["name"]["value"] for node in found)


def test_many_applicants_make_few_elements(show, tmp_path):
    days, each = 100, 40
    wishes = {str(n): [{f"day {n % days}": 1}] for n in range(days * each)}
    instance, people = fair.applications({f"day {d}": 1 for d in range(days)}, wishes)
    outcomes = [[f"{i * days + d} #1" for d in range(days)] for i in range(each)]
    stages = [fair.stage(list(people), [f"day {d}" for d in range(days)])]
    page = show(fair.built(instance, outcomes, people, stages), seed="1")
    assert "You and 39 others compete for this quota" in look_up(page, "3999")
    assert (tmp_path / "site" / "index.html").stat().st_size < 100 * days * each + 40_000
    assert page.value("document.querySelectorAll('*').length") < 400
    page.click("#quota-pages button:last-child")
    assert page.texts(".pages span") == ["11 to 20 of 100", "1 to 10 of 100"]
    page.type("#find-quota", "DAY 99")
    assert page.texts("#quotas b") == ["day 99"]
