"""`certify check` on seeded wrecks of certificates:  python -m tests.proofs.checker.fuzz SEED COUNT

It prints how many got each status. Anything else, such as an exception, a lack of memory or a long
run, ends it with the file's seed, which `SEED 1` then repeats.
"""

import gzip
import io
import json
import signal
import sys
import tempfile
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from random import Random

from certify.cli import main as certify
from tests.proofs.checker import costly, samples

SECONDS = 30  # of processor time, for one file
EXTREMES = ["0", "-1", "1000000", "1000001", "9" * 19, "9" * 400, "9" * 100_000]
EXTREMES += [f"1/{n}" for n in EXTREMES[2:]] + [costly.fraction(1, 500), costly.fraction(2, 5000)]
SHAPES = [make for make in costly.LINEAR + costly.COUNTED if make not in costly.LONG_NUMBERS]


def swollen(rng, document):
    """With a few extreme numbers, or a list repeated many times."""
    places = list(samples.places(document))
    for parent, key in rng.sample(places, rng.randint(1, 3)):
        if isinstance(parent[key], str):
            parent[key] = rng.choice(EXTREMES)
        elif isinstance(parent[key], list):
            parent[key] = parent[key] * rng.choice([2, 20])
    return samples.encoded(document)


def wreck(rng):
    """A file's name and its bytes."""
    document = (
        samples.certificate(rng) if rng.random() < 0.7 else rng.choice(SHAPES)(rng.randint(3, 9))
    )
    data = rng.choice([swollen, swollen, samples.edited])(
        rng, json.loads(samples.encoded(document))
    )
    name, data = (
        ("c.json", data) if rng.random() < 0.8 else ("c.json.gz", gzip.compress(data, mtime=0))
    )
    return name, samples.garbled(rng, data) if rng.random() < 0.15 else data


def status_of(path, options):
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        status = certify(["check", str(path), *options])
    message = err.getvalue()
    assert (out.getvalue() and not message) if status == 0 else message.count("\n") == 1
    assert "out of memory" not in message
    assert len(message) < 1000
    return status


def too_long(*_):
    raise SystemExit("it took too long")


def main(seed, count):
    signal.signal(signal.SIGPROF, too_long)
    statuses = [0, 0, 0]
    with tempfile.TemporaryDirectory() as folder:
        for own in range(seed, seed + count):
            name, data = wreck(rng := Random(own))
            Path(folder, name).write_bytes(data)
            signal.setitimer(signal.ITIMER_PROF, SECONDS)
            try:
                statuses[status_of(Path(folder, name), rng.choice([[], ["--json"]]))] += 1
            except BaseException:
                print(f"the seed is {own}", file=sys.stderr)
                raise
    print(json.dumps(dict(enumerate(statuses))))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
