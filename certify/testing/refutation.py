"""The search for a counterexample to a user's claim."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from random import Random

from hypothesis import HealthCheck, Phase, Verbosity, find, settings
from hypothesis import strategies as st
from hypothesis.errors import NoSuchExample, Unsatisfiable

from certify.data.errors import InputError
from certify.data.files import PathLike, write_atomically
from certify.data.instance import Instance, spell_all
from certify.formats.instances.native import write_instance

Point = Mapping[str, Fraction]


@dataclass(frozen=True)
class Counterexample:
    """What refutes a claim, and the files that hold it. The point is None if the claim has none."""

    instance: Instance
    path: Path
    point: Point | None = None
    point_path: Path | None = None


def refute(
    claim: Callable[..., object],
    instances: st.SearchStrategy[Instance],
    *,
    points: Callable[[Instance], st.SearchStrategy[Point]] | None = None,
    path: PathLike = "counterexample.json",
    examples: int = 1000,
    seed: int = 0,
) -> Counterexample | None:
    """Search for an instance on which `claim` fails, shrink it, and save it at `path`.

    The claim is called as `claim(instance)`, or with `points` as `claim(instance, point)`; the
    point is then saved beside the instance, as NAME.point.json. It fails by returning a false
    value other than None, or by an AssertionError. Any other exception passes through.

    Returns None, and writes nothing, if `examples` tries find no failure. That is no proof.

    >>> import tempfile
    >>> from certify.testing import instances
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     found = refute(lambda g: len(g.edges) < 2, instances(k=1), path=f"{folder}/two.json")
    >>> list(found.instance.edges)
    ['e0', 'e1']
    """
    if not isinstance(instances, st.SearchStrategy):
        raise InputError("the second argument must be a strategy, such as instances('unit')")
    if type(examples) is not int or examples < 1:
        raise InputError(f"examples is {examples!r}, not a whole number of at least 1")
    if not Path(path).parent.is_dir():
        raise InputError(f"{path}: cannot write it: its folder does not exist")

    def fails(case: tuple[object, ...]) -> bool:
        try:
            verdict = claim(*case)
        except AssertionError:
            return True
        return verdict is not None and not verdict

    @st.composite
    def cases(draw: st.DrawFn) -> tuple[Instance] | tuple[Instance, Point]:
        instance = draw(instances)
        return (instance,) if points is None else (instance, draw(points(instance)))

    try:
        found = find(cases(), fails, settings=_settings(examples), random=Random(seed))
    except NoSuchExample:
        return None
    except Unsatisfiable:
        raise InputError("every example was rejected, so the claim was never tested") from None
    return _save(Path(path), *found)


def _settings(examples: int) -> settings:
    """Whatever profile is loaded: no memory between runs, no time limit and no printing."""
    return settings(
        max_examples=examples,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[Phase.generate, Phase.target, Phase.shrink],
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )


def _save(path: Path, instance: Instance, point: Point | None = None) -> Counterexample:
    write_instance(instance, path)
    if point is None:
        return Counterexample(instance, path)
    beside = path.with_name(path.name.removesuffix(".gz").removesuffix(".json") + ".point.json")
    write_atomically(beside, (json.dumps(spell_all(point), indent=2) + "\n").encode())
    return Counterexample(instance, path, point, beside)
