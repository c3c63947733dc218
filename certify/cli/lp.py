"""`certify lp`."""

import argparse
from fractions import Fraction

import exact_lp
from certify.cli.common.inputs import add_reading_options, program_from
from certify.cli.common.output import Output, counted
from certify.data.errors import CertifyError, InputError
from certify.data.rationals import readable, spell

FAILURE = dict.fromkeys(("status", "objective", "primal", "dual", "farkas", "ray"))

_PROOFS = {
    "optimal": "a feasible point and a dual of the same value",
    "infeasible": "a sum of rows that no point within the bounds satisfies",
    "unbounded": "a feasible point and a ray that improves it without end",
}
_SHOWN = 10
_SHOWN_BITS = 200


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="an MPS or LP file, or any instance")
    parser.add_argument("--time-limit", type=float, metavar="S", help="give up after S seconds")
    add_reading_options(parser)


def run(args: argparse.Namespace) -> Output:
    if args.time_limit is not None and not args.time_limit >= 0:
        raise InputError(f"--time-limit is {args.time_limit:g}, not a number of at least 0")
    program = program_from(args.file, args)
    try:
        result = exact_lp.solve(program, time_limit=args.time_limit)
    except exact_lp.TimeLimitError as error:
        raise CertifyError(f"{args.file}: {error}") from None

    columns = [variable.name for variable in program.variables]
    rows = [constraint.name for constraint in program.constraints]
    witness = {
        "primal": _by_name(columns, result.primal),
        "dual": _by_name(rows, result.dual),
        "farkas": _by_name(rows, result.farkas),
        "ray": _by_name(columns, result.ray),
    }
    sense = "maximize" if program.maximize else "minimize"
    size = f"{counted(len(columns), 'variable')} and {counted(len(rows), 'row')}"
    lines = [("program", f"{sense}, with {size}"), ("status", result.status)]
    if result.objective is not None:
        lines.append(("objective", _in_full(result.objective)))
    lines.append(("verified", _proof(program, result)))
    for key, values in witness.items():
        lines += _listing(key, values) if values else []
    data: dict[str, object] = {
        "status": result.status,
        "objective": result.objective,
        "sense": sense,
        "columns": len(columns),
        "rows": len(rows),
        **witness,
    }
    return Output(lines, data)


def _by_name(names: list[str], values: tuple[Fraction, ...] | None) -> dict[str, Fraction] | None:
    return None if values is None else dict(zip(names, values, strict=True))


def _proof(program: exact_lp.Program, result: exact_lp.Result) -> str:
    items: list[exact_lp.Variable | exact_lp.Constraint] = [
        *program.variables,
        *program.constraints,
    ]
    for item in items if result.status == "infeasible" else ():
        if item.lower is not None and item.upper is not None and item.lower > item.upper:
            return f"the lower bound of {item.name!r} is above its upper bound"
    return _PROOFS[result.status]


def _in_full(value: Fraction) -> str:
    text = readable(value)
    if not text.startswith("≈"):
        return text
    if value.numerator.bit_length() + value.denominator.bit_length() > _SHOWN_BITS:
        return f"{text} (--json has the exact fraction)"
    return f"{spell(value)} {text}"


def _listing(key: str, values: dict[str, Fraction]) -> list[tuple[str, str]]:
    """The first few entries that are not 0."""
    names = [name for name, value in values.items() if value]
    shown = {name: readable(values[name]) for name in names[:_SHOWN]}
    texts = [f"{name} {'' if text[0] == '≈' else '= '}{text}" for name, text in shown.items()]
    texts = texts or ["all 0"]
    if len(names) > _SHOWN:
        texts.append(f"and {len(names) - _SHOWN:,} more that are not 0; --json has them all")
    return [("" if position else key, text) for position, text in enumerate(texts)]
