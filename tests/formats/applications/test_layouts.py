"""The three layouts, the headings that need no flag, and where reading stops to ask."""

import re
import shlex
from fractions import Fraction

import pytest

from certify import Edge, Instance
from tests.formats.applications.conftest import asked
from tests.formats.tables.books import ods, xlsx

QUOTAS = 'Workshop,capacity\nChess,4\n"Clay, advanced",6\nYoga,2\n'
BODY = '7,Chess,"Clay, advanced",3\n8,Yoga,,1\n9,,,2\n'
INSTANCE = Instance(
    {"applicant 7": 1, "applicant 8": 1, "applicant 9": 1}
    | {"Chess": 4, "Clay, advanced": 6, "Yoga": 2},
    {
        "7 #1": Edge({"applicant 7": 1, "Chess": 3}),
        "7 #2": Edge({"applicant 7": 1, "Clay, advanced": 3}, weight="0.999"),
        "8 #1": Edge({"applicant 8": 1, "Yoga": 1}),
    },
)
ROWS = [
    ["ID", "First choice", "Choice 2", "Group size"],
    [7, "Chess", "Clay, advanced", 3],
    [8, "Yoga", None, 1],
    [9, None, None, 2],
]
PLAIN = "ID,First choice,Choice 2,Group size\n" + BODY
SAME = {
    "plain": (PLAIN, None),
    "xlsx": (xlsx(S=ROWS), None),
    "ods": (ods(S=[["Title"], [], *ROWS]), None),
    "ordinals": (
        "Student number,1st preference,2nd preference,Party size (with you)\n" + BODY,
        None,
    ),
    "the quotas' word": ("id,workshop_1,workshop_2,SIZE\n" + BODY, None),
    "no 1": ("id,Choice,Choice #2,Number of people\n" + BODY, None),
    "title": ("Workshops\n,Choices,,\n" + PLAIN, None),
    "untidy": (
        PLAIN.replace("Chess", " CHESS").replace("y, a", "y,  A").replace(",,1", ",n/a,1.0"),
        None,
    ),
    "flags": ("Nr,Wunsch 1,Wunsch 2,Köpfe\n" + BODY, ["id=nr", "resource=Wunsch #", "size=Köpfe"]),
    "mapping": ("No #,W1,W2,size\n" + BODY, {"id": "No #", "resource": ["W#"]}),
    "sizes": (
        'id,Size 2,Choice 2,Choice 1,Size 1\n7,3,"Clay, advanced",Chess,3\n8,,,Yoga,1\n9\n',
        None,
    ),
    "a row per choice": (
        'ID,Workshop,Rank,Size\n7,"Clay, advanced",2nd,3\n8,Yoga,1,1\n'
        "7,Chess,First choice,3\n9,,,\n",
        None,
    ),
    "ranked in a cell": (
        'ID,Order them,Size\n7,"Chess;Clay, advanced;",3\n8,Yoga;,1\n9,,2\n',
        ["resource=Order them", "rank=Order them"],
    ),
}


@pytest.mark.parametrize("way", SAME)
def test_the_same_applications_give_the_same_instance(read, way):
    sheet, column = SAME[way]
    instance = read(sheet, QUOTAS, column=column)
    assert instance == INSTANCE
    assert instance.people == {"7": {"7 #1": 1, "7 #2": 1}, "8": {"8 #1": 1}, "9": {}}


def test_what_was_understood_is_told(read, caplog):
    read(PLAIN.replace("size\n", "size,Phone\n"), QUOTAS)
    for part in [
        "line 1: read as applications: id (who applies) is 'ID'; resource (what is asked for) is "
        "'First choice', 'Choice 2'; size (the number of people) is 'Group size'",
        "other columns are ignored: 'Phone'",
        "3 applicants with 3 choices, among 3 resources",
        "1 application has no choice (line 4)",
    ]:
        assert part in caplog.text


@pytest.mark.parametrize("mark", [", ", ";", "\n", " | "])
def test_ticked_boxes_are_equal_choices(read, mark):
    cells = mark.join(["Yoga", "Clay, advanced", "Chess"]), "Clay, advanced"
    instance = read('Timestamp,Workshops\nx,"{}"\ny,"{}"\n'.format(*cells), QUOTAS)
    assert asked(instance) == {
        "1 #1.1": {"Chess": 1},
        "1 #1.2": {"Clay, advanced": 1},
        "1 #1.3": {"Yoga": 1},
        "2 #1": {"Clay, advanced": 1},
    }
    assert {edge.weight for edge in instance.edges.values()} == {1}


def test_ticked_dates_and_several_ticked_columns(read):
    sheet = 'Room,Day\n"A, B","July 4, 2027, July 5, 2027"\n'
    instance = read(sheet, capacity=1, column=["resource=Room", "resource=Day"])
    assert [name for own in asked(instance).values() for name in own] == [
        f"{room}, 2027-07-0{day}" for room in "AB" for day in "45"
    ]


def test_tickets_divide_the_worth(read, refused):
    people = read("Choice 1,Tickets\nChess,4\nChess,\n", QUOTAS).people
    assert people == {"1": {"1 #1": Fraction(1, 4)}, "2": {"2 #1": 1}}
    rows = "ID,Choice,Rank,Tickets\n7,Chess,1,\n7,Yoga,2,2\n"
    assert read(rows, QUOTAS).people == {"7": dict.fromkeys(["7 #1", "7 #2"], Fraction(1, 2))}
    assert "differ in their tickets" in refused(rows.replace("1,\n", "1,3\n"), QUOTAS)


def test_very_many_ranks_get_a_finer_step(read):
    edges = read("ID,Choice,Rank\n7,Chess,2\n7,Yoga,2001\n", QUOTAS).edges
    assert [edge.weight for edge in edges.values()] == [Fraction("0.99999"), Fraction("0.98")]


def test_repeated_ids(read, caplog):
    again = read("ID,Choice 1,Choice 2\nA7,Chess,Yoga\nA8,Chess,\na7,Yoga,\n", QUOTAS)
    assert asked(again) == {"A7 #1": {"Yoga": 1}, "A8 #1": {"Chess": 1}}
    assert "1 id is repeated (lines 2, 4); of the rows with one id, the last one" in caplog.text
    unranked = read("ID,Workshop\n7,Yoga\n7,Chess\n", QUOTAS)
    assert asked(unranked) == {"7 #1.1": {"Chess": 1}, "7 #1.2": {"Yoga": 1}}


@pytest.mark.parametrize(
    ("sheet", "flags"),
    [
        ('Who,Which would you like?\nx,"Chess, Yoga"\n', ["resource=Which would you like?"]),
        ("Wish A 1,Wish A 2,Age\nChess,Yoga,9\n", ["resource=Wish A #"]),
        ("Choice 1,How many are you?\nChess,3\n", ["size=How many are you?"]),
        ("Choice 1,Fallback\nChess,Yoga\n", ["resource=Choice #"]),
        ("ID,Workshop,Preference\n7,Chess,2\n", None),
    ],
)
def test_where_unsure_it_prints_flags_that_work(read, refused, sheet, flags):
    message = refused(sheet, QUOTAS)
    printed = [shlex.split(flag)[1] for flag in re.findall(r'--column "[^"]*"', message)]
    assert printed[:1] == (flags or ["rank=Preference"])
    assert read(sheet, QUOTAS, column=printed[:1]).edges


@pytest.mark.parametrize(
    ("sheet", "column", "message"),
    [
        (PLAIN, ["colour=ID"], "unknown role 'colour'"),
        (PLAIN, ["resource"], "expected ROLE=HEADING"),
        (PLAIN, ["size=Grop size"], "no heading is 'Grop size'; try --column \"size=Group size\""),
        (PLAIN, ["size=ID", "tickets=ID"], "'ID' is named twice"),
        (PLAIN, ["rank=Group size"], "a rank does not apply"),
        ("a 1,a 2\nx,y", ["resource=a 1", "resource=a 2"], 'choices, --column "resource=a #"'),
        ("Choice 1,Choice 3\nChess,Yoga", None, "not numbered from 1, once each, with no gap"),
        ("Choice 1,Choice 2,Size 1\nChess,Yoga,1", None, "up to 1, but the choices up to 2"),
        ("Choice 1,Size,People\nChess,1,2", None, "several columns could be the size"),
        ("Choice,Rank\nChess,1", None, "say whose with --column"),
        ("ID,Choice 1\n", None, "there is a header, but no row below it"),
        ("ID,Choice 1\n7,\n", None, "no row has a choice"),
        (PLAIN + ",Chess,,1", None, "line 5: the id is empty"),
        (PLAIN + "Total,,,6", None, "line 5: this seems to be a row of totals"),
        ("Time,Workshop,Size\nx,Yoga,2\nSum:,,2", ["resource=Workshop"], "line 3: this seems"),
        (PLAIN + "1,Chess,,0", None, "line 5: size: '0' is not a whole number from 1"),
        (PLAIN + "1,Chess,,two", None, "line 5: size: 'two' is not a number"),
        (PLAIN + "1,#REF!,,1", None, "line 5: a choice is the spreadsheet's error '#REF!'"),
        ("ID,Choice,Rank\n7,Chess,", None, "line 2: rank: '' is not a number"),
        ("ID,Choice,Rank\n7,Chess,-1st", None, "line 2: rank: '-1st' is not a number"),
        ("Choice 1,Tickets\nChess,0", None, "line 2: tickets: '0' is not above 0"),
    ],
)
def test_refusals(refused, sheet, column, message):
    assert message in refused(sheet, QUOTAS, column=column)


def test_a_shared_address_is_pointed_out(read, caplog):
    assert len(read("ID,Email,Choice 1\n1,a@x,Yoga\n2,b@x,Yoga\n3,A@x,Yoga", QUOTAS).people) == 3
    assert "2 applicants (lines 2, 4) share their 'Email' with another" in caplog.text


def test_a_title_is_not_taken_for_a_header(read, refused):
    assert "line 2: cannot tell what is applied for" in refused("Workshops\nWho,What\nx,A\ny,B")
    assert list(read('Workshops\n"A, B"\nB').vertices)[2:] == ["A", "B"]


def test_answers_are_not_taken_for_a_header(refused):
    quotas = "Room,capacity\nRoom 1,1\nRoom 2,1\n"
    assert 'try --column "resource=' in refused("A,B\nRoom 1,Room 2\nRoom 2,Room 1\n", quotas)
    assert "seems to hold choices, not headings" in refused(
        "Room 1,Room 2\nRoom 2,Room 1\n", quotas
    )
