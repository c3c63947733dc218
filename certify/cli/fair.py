"""`certify fair`."""

import argparse
from dataclasses import asdict
from fractions import Fraction

from certify.api.fair import fair
from certify.cli.common import people
from certify.cli.common.inputs import add_reading_options, instance_from
from certify.cli.common.output import Output, counted
from certify.cli.common.summary import average, clipped_rows, fairness_figures, rows_for
from certify.cli.common.targets import certificate_target
from certify.data.certificate import Certificate
from certify.data.choices import choice_rank
from proofs.checker import total

_RANKS_SHOWN = 5


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="the instance or the sheet of applications")
    add("-o", "--output", metavar="CERT", help="default: NAME.cert.json in the current folder")
    add("--people", metavar=people.METAVAR, help="default: applicants, patients, or else edges")
    add("--keep", metavar="F", help="keep this part of the optimal value, such as 0.95 or 1")
    add("--time-limit", type=float, default=60, metavar="S", help="then keep the best so far (60)")
    add_reading_options(parser)


def run(args: argparse.Namespace) -> Output:
    target = certificate_target(args)
    instance = instance_from(args.file, args, write_key=True)
    who = people.people_from(instance, args)
    certificate = fair(instance, people=who, keep=args.keep, time_limit=args.time_limit)
    certificate.save(target)

    figures, ranks = fairness_figures(certificate), _winners_by_rank(certificate)
    lines = [*clipped_rows(instance.clipped), *rows_for(figures)]
    for rank, winners in list(ranks.items())[:_RANKS_SHOWN]:
        lines.append((f"choice {rank}", f"won by {average(winners)} on average"))
    if later := list(ranks.values())[_RANKS_SHOWN:]:
        lines.append(("later choices", f"won by {average(Fraction(total(later)))} on average"))
    stages, lemmas = (certificate.fairness or {})["stages"], certificate.lemmas or ()
    lines += [
        ("proof", f"{counted(len(stages), 'stage')}, {counted(len(lemmas), 'lemma')}"),
        ("lottery", counted(len(certificate.lottery), "slice")),
        ("written", f"{target} (checked)"),
    ]
    data = {
        "valid": True,
        "clipped": instance.clipped,
        **asdict(certificate.report),
        **figures,
        "winners_by_choice": {str(rank): winners for rank, winners in ranks.items()},
        "stages": len(stages),
        "lemmas": len(lemmas),
        "slices": len(certificate.lottery),
        "certificate": target,
    }
    return Output(lines, data)


def _winners_by_rank(certificate: Certificate) -> dict[int, Fraction]:
    """Empty unless every edge of every person is a choice with a rank."""
    won: dict[int, list[Fraction]] = {}
    for person, own in (certificate.fairness or {})["people"].items():
        for edge in own:
            if (rank := choice_rank(person, edge)) is None:
                return {}
            marginals = won.setdefault(rank, [])
            if edge in certificate.point:
                marginals.append(certificate.point[edge])
    return {rank: Fraction(total(won[rank])) for rank in sorted(won)}
