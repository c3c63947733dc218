"""Fair lotteries:  python -m benchmarks.fair [--quick]"""

import argparse
import json
import random
import tempfile
from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path

import certify
from benchmarks.measure import CERTIFY, DATA, Run, print_table, run, verdict
from certify import Edge, Instance
from certify.data.choices import applicant_vertex
from certify.families import KINDS, random_instance

PERMITS = {
    "capacities": DATA / "permits" / "quotas-2021.csv",
    "column": [
        "resource=Preferred Division #",
        "resource=Preferred Entry Date #",
        "size=Maximum Requested Group Size #",
    ],
    "alias": [
        "Stuart Zone (stock)=Stuart Zone",
        "Eightmile/Caroline Zone (stock)=Eightmile/Caroline Zone",
    ],
}
WORKBOOK = DATA / "permits" / "enchantments-2021.xlsx"


def fair(folder: Path, *arguments: object) -> tuple[Run, dict, Fraction]:
    done = run([*CERTIFY, "fair", *arguments, "-o", folder / "c.json", "--json"], timeout=3600)
    if done.status != 0:
        raise SystemExit(f"certify fair {arguments} ended with status {done.status}")
    figures = json.loads(done.output)
    return done, figures, Fraction(figures["fair_ratio"])


def shown(ratio: Fraction) -> str:
    return "1" if ratio == 1 else f"{ratio * 10_000 // 1 / 10_000:.4f}"


def pools(folder: Path) -> Iterator[Sequence[object]]:
    for path in sorted((DATA / "kidney").glob("*.wmd")):
        done, figures, ratio = fair(folder, path, "--keep", 1)
        small = figures["people"] <= 64
        met = ratio == 1 and done.seconds <= 10 if small else ratio >= Fraction(95, 100)
        row = path.stem, figures["people"], figures["expected_value"], shown(ratio)
        yield *row, f"{done.seconds:.1f}", verdict(met)


def classes(
    folder: Path, edges: int, ks: Sequence[int], seeds: range
) -> Iterator[Sequence[object]]:
    for kind in KINDS:
        for k in ks:
            results = []
            for seed in seeds:
                instance = random_instance(kind, edges=edges, k=k, seed=seed)
                certify.write_instance(instance, folder / "i.json")
                results.append(fair(folder, folder / "i.json"))
            ratio = min(ratio for *_, ratio in results)
            times = [done.seconds for done, *_ in results]
            met = verdict(ratio == 1 and max(times) <= 10) if edges <= 40 else ""
            yield kind, k, shown(ratio), ", ".join(f"{time:.1f}" for time in times), met


def seasons(instance: Instance, count: int) -> tuple[Instance, dict]:
    """`count` times the applicants and days. Each season draws its applicants from the real ones.

    One applicant in a hundred has their last choice in the next season, so the seasons interact.
    """
    rng, real = random.Random(1), list(instance.people.items())
    own = {applicant_vertex(person) for person, _ in real}
    days = {day: room for day, room in instance.vertices.items() if day not in own}
    capacities = {f"{day} {season}": days[day] for season in range(count) for day in days}
    edges, people = {}, {}
    for number in range(count * len(real)):
        (name, wants), season, person = rng.choice(real), number // len(real), str(number + 1)
        capacities[applicant_vertex(person)], people[person] = 1, {}
        strays = rng.random() < 0.01
        for place, choice in enumerate(wants, start=1):
            edge, year = instance.edges[choice], (season + (strays and place == len(wants))) % count
            demands = {f"{day} {year}": d for day, d in edge.demands.items() if day in days}
            label = person + choice.removeprefix(name)
            edges[label] = Edge({applicant_vertex(person): 1, **demands}, weight=edge.weight)
            people[person][label] = 1
    return Instance(capacities, edges), people


def permit_row(folder: Path, label: str, *arguments: object) -> Sequence[object]:
    done, figures, ratio = fair(folder, *arguments)
    checked = run([*CERTIFY, "check", folder / "c.json"])
    least = f"{float(Fraction(figures['least_chance'])):.4%}"
    costs = f"{done.seconds:.0f}", f"{done.megabytes / 1024:.2f}", f"{checked.seconds:.1f}"
    return label, f"{figures['people']:,}", least, shown(ratio), *costs


def permits(folder: Path, *, quick: bool) -> Iterator[Sequence[object]]:
    flags = [f"--capacities={PERMITS['capacities']}"]
    flags += [f"--{key}={value}" for key in ("column", "alias") for value in PERMITS[key]]
    yield permit_row(folder, "the workbook", WORKBOOK, *flags)
    for count in () if quick else (1, 10):
        instance, people = seasons(certify.read_instance(WORKBOOK, **PERMITS), count)
        certify.write_instance(instance, folder / "i.json")
        (folder / "people.json").write_text(json.dumps(people))
        del instance, people
        given = folder / "i.json", "--people", folder / "people.json", "--time-limit", 60 * count
        yield permit_row(folder, f"resampled × {count}", *given)


def main() -> None:
    parts = "pools", "small", "large", "permits"
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="one seed, and nothing very large")
    parser.add_argument("--only", choices=parts)
    args = parser.parse_args()
    chosen = [args.only] if args.only else parts
    with tempfile.TemporaryDirectory() as name:
        folder, header = Path(name), ("Class", "k", "Ratio", "Seconds", "")
        if "pools" in chosen and DATA.is_dir():
            columns = "Pool", "Patients", "Transplants", "Ratio", "Seconds", ""
            print_table("Kidney pools, with --keep 1", columns, pools(folder))
        if "small" in chosen:
            seeds = range(1, 2 if args.quick else 4)
            print_table("40 edges (ratio 1 in 10 s)", header, classes(folder, 40, (2, 3), seeds))
        if "large" in chosen and not args.quick:
            print_table("1,000 edges", header, classes(folder, 1000, (3,), range(1, 2)))
        if "permits" in chosen and DATA.is_dir():
            columns = "Input", "People", "Least chance", "Ratio", "Seconds", "GB", "Check, seconds"
            title = "Permits (0.99 in 180 s and 2 GB; check in 20 s; ten times at 13×)"
            print_table(title, columns, permits(folder, quick=args.quick))


if __name__ == "__main__":
    main()
