"""The bulk reader accepts what the edge-by-edge reader accepts, and nothing else."""

import pytest

from certify import InputError
from certify.formats.instances import native
from certify.formats.instances.native_bulk import read_flawless
from certify.formats.text.options import Options
from certify.formats.text.source import Source
from tests.support import untidy_instance

TEXT = """{"vertices": {"a": 2, "b:c": "7/2"}, "edges": {
"e": {"weight": -1.5e1, "demands": {"a": "1", "b:c": 0.5}, "copies": 3}, "10:30": {}}}"""
ODD = ["0", "-1", "1.5", "NaN", "true", "null", '"x"', '"1/0"', "[]", '["a"]', "{}", '{"a": 1}']
CHANGES = [
    *((old, new) for old in ("2", '"7/2"', "-1.5e1", '"1"') for new in ODD),
    *(('"copies": 3', f'"copies": {new}') for new in ODD),
    *(("{}", new) for new in [*ODD, '""', '{"demands": []}', '{"demands": ""}']),
    *(('{"a": 2, "b:c": "7/2"}', new) for new in ODD),
    ('"a": 2', '"a": 1, "a": 2'),
    ('"a": "1"', '"a": 1, "a": 2'),
    ('"a": "1"', '"z": "1"'),
    ('"10:30"', '"e"'),
    ('"10:30"', '"\\ud800"'),
    ('"10:30": {}', '"\\u003a": {}, "f": {}, "f": {}'),
    ('"copies"', '"weight"'),
    ('"copies"', '"count"'),
    ('"edges"', '"notes": 1, "edges"'),
    ('"edges"', '"edges": {}, "edges"'),
    ('"edges"', '"arcs"'),
    *((TEXT, new) for new in ODD),
    *((TEXT, f'{{"vertices": {new}, "edges": {{}}}}') for new in [*ODD, '""']),
    *((TEXT, f'{{"vertices": {{}}, "edges": {new}}}') for new in [*ODD, '""']),
]


def edge_by_edge(text):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(native, "read_flawless", lambda _: None, raising=False)
        try:
            return native.read(Source("f.json", text), Options())
        except InputError:
            return None


def test_both_readers_agree_on_every_change():
    assert read_flawless(TEXT) == edge_by_edge(TEXT) is not None
    for old, new in CHANGES:
        text = TEXT.replace(old, new, 1)
        assert read_flawless(text) == edge_by_edge(text), text


@pytest.mark.parametrize("seed", range(10))
def test_a_written_instance_comes_back(seed):
    instance = untidy_instance(seed)
    found = read_flawless(native.instance_text(instance))
    assert (found, list(found.edges)) == (instance, list(instance.edges))
    assert found.clipped == instance.clipped


@pytest.mark.parametrize("edge", ['{"weight": 3}', '{"demands": {"weight": 1, "demands": 2}}'])
def test_a_vertex_or_an_edge_may_bear_the_name_of_a_key(edge):
    text = f'{{"vertices": {{"weight": 5, "demands": 5}}, "edges": {{"demands": {edge}}}}}'
    found = native.read(Source("f.json", text), Options())
    assert found == edge_by_edge(text)
    assert list(found.edges) == ["demands"]
