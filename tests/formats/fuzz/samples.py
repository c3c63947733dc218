"""Valid files of every kind, each with the arguments that read it, for the fuzzer to damage."""

import datetime
import gzip
from typing import NamedTuple

from tests.formats.instances import test_basic_readers as basic
from tests.formats.instances import test_field_formats as field
from tests.formats.instances import test_pools as pools
from tests.formats.instances import test_two_readings as graphs
from tests.formats.programs import test_mps as mps
from tests.formats.tables import test_spreadsheets as sheets
from tests.formats.tables.books import ods, xlsx
from tests.formats.test_faults import FAULTS


class Sample(NamedTuple):
    """In `arguments`, FILE stands for this file, and each key of COMPANIONS for that one."""

    name: str
    content: str | bytes
    arguments: str = "FILE"


EDGES = "name,weight,vertices\nab,2,a b\nbc,1.5,b c\n"
QUOTAS = "zone,date,capacity,counts\nCore,2027-07-04,8,people\nLake,2027-07-25,2,groups\n"
PERMITS = "Zone 1,Date 1,Size 1,Zone 2,Date 2,Size 2\nCore,7/4/2027,5,Lake,7/25/2027,3\n"
COMPANIONS = {"edges.csv": EDGES, "quotas.csv": QUOTAS, "permits.csv": PERMITS}

RANKED = 'ID,First choice,Choice 2,Group size,Tickets\n7,Chess,"Clay, 2",3,2\n8,Chess,,1,1\n'
STAYS = "ID,Resource,Rank,Nights\n7,2027-07-04,1,2\n7,2027-07-05,2nd,1\n8,2027-07-04,1,3\n"
ORDERS = "# DATA TYPE: toi\n# NUMBER ALTERNATIVES: 3\n# ALTERNATIVE NAME 1: A\n2: 1\n1: {3,2},1\n"
CELLS = [["name", "weight", "vertices"], ["e", 0.5, "a b"], [7, 2, datetime.date(2027, 7, 4)]]
CHOICES = [["ID", "Choice 1", "Choice 2"], [7, "Chess", "Clay"], [8, "Chess", None]]
WIDE = """\
Minimize
 cost: -2 x - 1/3 y + 4
Subject To
 r: -1 <= x + 2 y <= 3e0
 -x - y >= -4.5
Bounds
 0 <= x <= 5
General
 x
Semi-continuous
 y
End
"""
MARKED = mps.SMALL.replace(" x cost", " m 'MARKER' 'INTORG'\n x cost").replace(
    "BOUNDS", "RANGES\n r limit 9\nBOUNDS\n LO bnd x 0"
)


def _samples(suffix, *texts, flags=""):
    faults = [path.read_text() for name, path in sorted(FAULTS.items()) if name.endswith(suffix)]
    chosen = [*texts, *(text for text in faults if "2,5" not in text and not flags)]
    return [Sample(f"f{suffix}", text, f"FILE {flags}") for text in chosen]


FORMATS = {
    "json": [
        Sample("f.json", basic.JSON),
        Sample("f.gz", gzip.compress(basic.JSON.encode(), mtime=0)),
    ],
    "hif": _samples(".json", field.HIF) + _samples(".hif", field.HIF, flags="--vertex-weights"),
    "mtx": _samples(".mtx", field.MTX) + _samples(".mtx", field.MTX, flags="--bipartite"),
    "mps": _samples(".mps", mps.FIXED, MARKED) + _samples(".mps", mps.SMALL, flags="--maximize"),
    "lp": _samples(".lp", WIDE) + _samples(".lp", WIDE, flags="--hyphen name"),
    "cats": [Sample("f.cats", basic.CATS), Sample("f.cats", basic.CATS.encode("utf-16"))],
    "dimacs": _samples(".col", field.DIMACS)
    + _samples(".gr", field.DIMACS, flags="--vertex-weights"),
    "orders": _samples(".toi", ORDERS),
    "preflib": _samples(".wmd", pools.CURRENT, pools.OLDER),
    "arcs": _samples(".input", pools.PAIRS + pools.DONORS),
    "orlib": _samples(".txt", field.ORLIB, field.NAMED),
    "hmetis": _samples(".hgr", basic.HMETIS),
    "metis": _samples(".graph", graphs.PATH, graphs.WEIGHTED),
    "csv": [
        *_samples(".csv", sheets.PLAIN, sheets.CONTINENTAL),
        Sample("f.xlsx", xlsx(S=CELLS)),
        Sample("f.ods", ods(S=CELLS)),
    ],
    "applications": [
        *_samples(".csv", RANKED, STAYS, flags="--capacity 3 --public-ids"),
        Sample("f.csv", PERMITS, "FILE --capacities quotas.csv"),
        Sample("f.xlsx", xlsx(S=CHOICES), "FILE --capacity 1 --public-ids"),
        Sample("f.ods", ods(S=CHOICES), "FILE --capacity 1 --public-ids"),
    ],
}
SIDE_FILES = {
    "capacities": [
        Sample("f.csv", "vertex;capacity\na;2\nb;1,5\nc;3\n", "edges.csv --capacities FILE"),
        Sample("f.csv", QUOTAS, "permits.csv --capacities FILE"),
    ],
    "point": [
        Sample("f.csv", "edge,value\nab,50%\nbc,1/3\n", "edges.csv --point FILE"),
        Sample("f.json", '{"ab": 0.5, "bc": "1/3"}', "edges.csv --point FILE"),
    ],
    "people": [
        Sample("f.csv", "person,edge,value\nA,ab,2\nB,bc,1\n", "edges.csv --people FILE"),
        Sample("f.json", '{"A": {"ab": 2}, "B": {"bc": 1}}', "edges.csv --people FILE"),
    ],
}
