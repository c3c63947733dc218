"""Every line of expected.tsv, and the two sets of the HIF standard."""

from collections import Counter
from dataclasses import replace

import pytest

import certify
import exact_lp
from certify import InputError, read_instance, read_program
from certify.lp.relaxation import relaxation
from tests.support import DATA, expected_rows

GENERAL = ("netlib", "not_packing")
PACKED_ELSEWHERE = ("cats", "hgr")
PACKINGS = ("dimacs", "heihgm", "hif", "kidney", "mknap", "mtx", "packing_lp", "packing_mps")


def lines(*folders, where=None):
    rows = list(filter(where, expected_rows(*folders)))
    return pytest.mark.parametrize("row", rows, ids=lambda row: row["file"])


def model_of(row):
    """The file of a line, and the options that its suffix stands for."""
    name, _, suffix = row["file"].partition("#")
    if name.startswith("mknap"):
        return DATA / name, {"problem": suffix}
    options = {
        "b=2": {"capacity": 2},
        "b=weights": {"vertex_weights": True},
        "cycles2": {"cycle_length": 2},
    }
    return DATA / name, options.get(suffix, {})


def known_value(row):
    return pytest.approx(float(row["lp_optimum"]), rel=1e-9)


def test_no_folder_is_left_out(data):
    listed = expected_rows(*GENERAL, *PACKED_ELSEWHERE, *PACKINGS)
    assert len(listed) == len((data / "expected.tsv").read_text().splitlines()) - 1


@lines(*GENERAL, *PACKED_ELSEWHERE, *PACKINGS)
def test_the_program_has_its_known_shape_and_value(data, row):
    path, options = model_of(row)
    program = read_program(path, **options)
    entries = Counter(j for constraint in program.constraints for j in constraint.terms)
    shape = len(program.constraints), len(program.variables), max(entries.values())
    assert shape == tuple(int(row[key]) for key in ("rows", "columns", "max_nonzeros_per_column"))
    if "without the objective constant" in row["source_of_value"]:
        program = replace(program, constant=0)
    result = exact_lp.solve(program)
    if row["lp_optimum"] in ("infeasible", "unbounded"):
        assert result.status == row["lp_optimum"]
    else:
        assert float(result.objective) == known_value(row)


def is_quick(row):
    """Whether to pack a line too. For the rest, the test above solves the instance's own LP."""
    repetitive = "mknapcb" in row["file"] and not row["file"].endswith("#0")
    return max(int(row.get("rows", 0)), int(row.get("columns", 0))) < 5000 and not repetitive


@lines(*PACKINGS, where=is_quick)
def test_the_packing_has_that_value_but_for_clipped_edges(data, row):
    path, options = model_of(row)
    instance = read_instance(path, **options)
    report = certify.pack(instance).report
    assert report.point_value == report.upper_bound
    if clipped := instance.clipped:
        program = read_program(path, **options)
        held = [replace(v, upper=0) if v.name in clipped else v for v in program.variables]
        assert report.point_value == abs(exact_lp.solve(replace(program, variables=held)).objective)
    else:
        sign = -1 if row["lp_optimum"].startswith("-") else 1
        assert sign * float(report.point_value) == known_value(row)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("p0033.mps", "the row 'R118' gives"),
        ("exmip1.lp", "line 7: not a packing program: the row 'ROW01' has the lower bound 5/2"),
        ("pizza-b.mps", "is an equation"),
    ],
)
def test_other_programs_are_refused_by_row(data, name, message):
    with pytest.raises(InputError, match=message):
        read_instance(data / "not_packing" / name)


def test_the_largest_program_becomes_a_packing_with_the_same_rows(data):
    path = data / "packing_lp" / "sorrell7.lp.gz"
    instance = read_instance(path)
    assert relaxation(instance, instance.edges) == read_program(path)


def test_one_auction_in_two_formats(data):
    auction = read_instance(data / "cats" / "3atom-100-100-0000.txt")
    program = read_instance(data / "packing_lp" / "3atom-100-100-0000.lp")
    for bid, edge in auction.edges.items():
        column = program.edges[f"x{bid}"]
        assert (column.weight, column.copies) == (edge.weight, 1)
        assert set(column.demands) == {f"c{int(good) + 1}" for good in edge.demands}


def test_compliant_hif_is_read(data):
    found = {path.stem: read_instance(path) for path in (data / "hif" / "compliant").iterdir()}
    assert len(found) == 15
    assert found["empty_hypergraph"] == certify.Instance({}, {})
    assert found["duplicated_nodes_edges"].edges == {"e1": certify.Edge(["n1"])}
    assert found["single_incidence_with_weights"].edges == {"abcd": certify.Edge(["42"])}


@pytest.mark.parametrize("format", [None, "hif"])
def test_non_compliant_hif_is_refused(data, format):
    paths = list((data / "hif" / "non-compliant").iterdir())
    assert len(paths) == 16
    for path in paths:
        with pytest.raises(InputError, match=rf"{path.name}, line \d+: "):
            read_instance(path, format=format)
