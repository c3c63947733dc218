"""Seeded random models, written by the real libraries, keep their optimum in our reading."""

import math
import random

import highspy
import networkx
import numpy
import pytest
import scipy.io
import scipy.optimize
import scipy.sparse

import certify
import exact_lp

KEYWORDS = "bin gen free end End st ST inf infinity max min bound Bounds int semi sos subject to"
CARDS = "RHS BND MARKER MARK RANGES ROWS NAME ENDATA OBJSENSE SOS N L E UP FR obj c1 _C1"
ODD = "e1 E5x x.1 2x 3e2x a-b a+b a/b x[1,2] y[a-1] z(a,b) t_08:30 a*b a<b é $x #1 x'"
NAMES = [*f"{KEYWORDS} {CARDS} {ODD}".split(), "two words", "long" * 22]
INF = math.inf
BOUNDS = [(0, 1), (0, 1), (0, INF), (0, 4.5), (-2, 3), (-INF, 2), (-INF, INF), (2, 2), (1, INF)]

pytestmark = pytest.mark.filterwarnings("ignore")


def writer(name):
    return pytest.importorskip(name, reason="needs the extra 'writers'")


def optimum(path, **options):
    return exact_lp.solve(certify.read_program(path, **options)).objective


def packed(instance):
    return certify.pack(instance).report.upper_bound


def best(costs, matrix, sides, bounds):
    """The maximum by SciPy, which sees no file."""
    rows = scipy.optimize.LinearConstraint(matrix, *zip(*sides, strict=True))
    limits = scipy.optimize.Bounds(*zip(*bounds, strict=True))
    result = scipy.optimize.milp(-numpy.array(costs), constraints=rows, bounds=limits)
    assert result.success
    return pytest.approx(-result.fun, abs=1e-7)


class Model:
    """A program that is feasible and bounded, and a packing for every third seed."""

    def __init__(self, seed, names=NAMES):
        rng = random.Random(seed)
        self.packing, self.sign = seed % 3 == 0, rng.choice([1, -1])
        self.columns, width = rng.sample(names, 6), 6
        self.bounds = [rng.choice(BOUNDS[:4] if self.packing else BOUNDS) for _ in range(width)]
        self.integer = [rng.random() < 0.5 and upper != 4.5 for _, upper in self.bounds]
        self.costs = [rng.choice([1, 1, 2, 2.5, 7, -1, -0.125]) for _ in range(width)]
        entries = [0, 0, 1, 1, 0.5, 2] + ([] if self.packing else [-1, -3.25])
        self.matrix = [[rng.choice(entries) for _ in range(width)] for _ in range(4)]
        point = [max(lower, min(upper, 0)) for lower, upper in self.bounds]
        spans = [(-INF, 2), (-INF, 3.5)] + ([] if self.packing else [(-1, INF), (0, 0), (-2, 1)])
        self.sides = [
            tuple(numpy.dot(row, point).item() + gap for gap in rng.choice(spans))
            for row in self.matrix
        ]
        for j, bounds in enumerate(self.bounds):
            if INF in map(abs, bounds):
                self.matrix.append([int(i == j) for i in range(width)])
                self.sides.append((-INF if self.packing else -5, 5))
        self.rows = rng.sample(names, len(self.matrix))
        self.maximum = best(self.costs, self.matrix, self.sides, self.bounds)

    def confirm(self, path):
        assert float(self.sign * optimum(path)) == self.maximum
        if self.packing:
            assert float(packed(certify.read_instance(path))) == self.maximum


@pytest.mark.parametrize("seed", range(60))
def test_pulp(tmp_path, seed):
    pulp = writer("pulp")
    model = Model(seed, [name for name in NAMES if name not in ("a+b", "a/b", "_C1")])
    problem = pulp.LpProblem("m", pulp.LpMaximize if model.sign > 0 else pulp.LpMinimize)
    variables = [
        pulp.LpVariable(
            name,
            *(None if abs(b) == INF else b for b in bounds),
            "Integer" if whole else "Continuous",
        )
        for name, bounds, whole in zip(model.columns, model.bounds, model.integer, strict=True)
    ]
    problem += pulp.lpDot([model.sign * cost for cost in model.costs], variables)
    for name, row, (lower, upper) in zip(model.rows, model.matrix, model.sides, strict=True):
        total = pulp.lpDot(row, variables)
        if upper < INF:
            problem += (total == upper if lower == upper else total <= upper), name
        if -INF < lower < upper:
            problem += total >= lower
    problem.writeLP(tmp_path / "m.lp")
    problem.writeMPS(tmp_path / "m.mps")
    problem.writeMPS(tmp_path / "sense.mps", with_objsense=True)
    problem.writeMPS(tmp_path / "renamed.mps", rename=True)
    for name in ("m.lp", "m.mps", "sense.mps", "renamed.mps"):
        model.confirm(tmp_path / name)


@pytest.mark.parametrize("seed", range(60))
def test_highspy(tmp_path, seed):
    # HiGHS numbers all columns of an LP file if it dislikes one name, so half the models have none.
    model = Model(seed, NAMES if seed % 2 else [n for n in NAMES if n.isalnum() and n.isascii()])
    highs = highspy.Highs()
    highs.silent()
    for j, name in enumerate(model.columns):
        highs.addCol(model.sign * model.costs[j], *model.bounds[j], 0, [], [])
        highs.passColName(j, name)
        highs.changeColIntegrality(j, highspy.HighsVarType(int(model.integer[j])))
    for i, row in enumerate(model.matrix):
        highs.addRow(*model.sides[i], len(row), range(len(row)), row)
        highs.passRowName(i, model.rows[i])
    highs.changeObjectiveSense(highspy.ObjSense(-model.sign))
    for name in ("m.lp", "m.mps"):
        highs.writeModel(str(tmp_path / name))
        model.confirm(tmp_path / name)


@pytest.mark.parametrize("dtype", ["float64", "float32", "int64", "uint8", "uint64"])
@pytest.mark.parametrize("seed", range(12))
def test_scipy(tmp_path, seed, dtype):
    rng = numpy.random.default_rng(seed)
    costs = rng.integers(0, 9, (4, 4 if seed % 2 else 5)).astype(dtype)
    if seed % 4 == 1:
        costs = costs + costs.T
    matrix = [costs, scipy.sparse.csr_array(costs), scipy.sparse.coo_array(costs)][seed % 3]
    if seed % 3 == 2:  # each entry in two parts
        places = numpy.tile(matrix.row, 2), numpy.tile(matrix.col, 2)
        parts = numpy.concatenate([matrix.data - 1, numpy.ones_like(matrix.data)])
        matrix = scipy.sparse.coo_array((parts, places), shape=costs.shape)
    scipy.io.mmwrite(tmp_path / "m.mtx", matrix, comment="two\nlines")
    assignment = scipy.optimize.linear_sum_assignment(costs, maximize=True)
    assert optimum(tmp_path / "m.mtx", bipartite=True) == int(costs[assignment].sum())


@pytest.mark.parametrize("seed", range(12))
def test_networkx(tmp_path, seed):
    rng = random.Random(seed)
    graph = networkx.gnm_random_graph(8, rng.randint(1, 14), seed)
    networkx.set_edge_attributes(graph, {e: rng.randint(1, 36) / 4 for e in graph.edges}, "weight")
    heaviest = sum(graph.edges[edge]["weight"] for edge in networkx.max_weight_matching(graph))
    scipy.io.mmwrite(tmp_path / "g.mtx", networkx.to_scipy_sparse_array(graph))
    named = networkx.relabel_nodes(graph, dict(enumerate(rng.sample(NAMES, 8))))
    for instance in (certify.read_instance(tmp_path / "g.mtx"), certify.from_networkx(named)):
        assert certify.gap(instance).report.solution_value == heaviest

    # METIS's lines are NetworkX's adjacency lists of both directions, without their first word.
    numbered = networkx.convert_node_labels_to_integers(graph, 1).to_directed()
    lines = [line.partition(" ")[2] for line in networkx.generate_adjlist(numbered)]
    (tmp_path / "g.graph").write_text("\n".join([f"8 {graph.size()}", *lines]))
    most = len(networkx.max_weight_matching(graph, weight=None))
    assert certify.gap(certify.read_instance(tmp_path / "g.graph")).report.solution_value == most


@pytest.mark.parametrize("seed", range(12))
def test_xgi(tmp_path, seed):
    xgi, rng = writer("xgi"), random.Random(seed)
    nodes = {node: rng.randint(1, 3) for node in rng.sample([*NAMES, *range(20)], 6)}
    edges = [rng.sample(list(nodes), rng.randint(2, 4)) for _ in range(8)]
    weights = [rng.choice([1, 2, 0.1, 7.25, 1e-5]) for _ in edges]
    hypergraph = xgi.DiHypergraph() if seed % 3 == 0 else xgi.Hypergraph()
    hypergraph.add_nodes_from([(node, {"weight": room}) for node, room in nodes.items()])
    for name, members, weight in zip(rng.sample(NAMES, 8), edges, weights, strict=True):
        sides = (members[:1], members[1:]) if seed % 3 == 0 else members
        hypergraph.add_edge(sides, idx=name if seed % 2 else None, weight=weight, colour="red")
    xgi.write_hif(hypergraph, tmp_path / "h.json")
    matrix = [[int(node in members) for members in edges] for node in nodes]
    for weighted in (False, True):
        sides = [(0, room if weighted else 1) for room in nodes.values()]
        instance = certify.read_instance(tmp_path / "h.json", vertex_weights=weighted)
        assert float(packed(instance)) == best(weights, matrix, sides, [(0, 1)] * len(edges))
