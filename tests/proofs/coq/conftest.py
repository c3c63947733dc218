"""Build the verified checker once, and run it beside the Python one."""

import contextlib
import io
import json
import os
import shutil
import subprocess

import pytest

from certify.api import verified
from proofs import checker


@pytest.fixture(scope="session")
def coq():
    """Skip unless everything that the build needs is installed."""
    for tool in ("make", "coqc", "ocamlfind", "gzip"):
        if not shutil.which(tool):
            pytest.skip(f"the verified checker needs {tool}: see docs/verification.md")
    if subprocess.run(["ocamlfind", "query", "zarith"], capture_output=True).returncode:
        pytest.skip("the verified checker needs Zarith: see docs/verification.md")


@pytest.fixture(scope="session")
def program(coq):
    """The verified checker, up to date. Parallel workers take turns."""
    import fcntl

    folder = verified.build_folder()
    folder.mkdir(parents=True, exist_ok=True)
    with (folder / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        done = subprocess.run(
            ["make", "-C", verified.SOURCES, "checker"],
            env={**os.environ, "CERTIFY_BUILD": str(folder)},
            capture_output=True,
            text=True,
        )
    assert done.returncode == 0, done.stdout + done.stderr
    return verified.program()


def comparable(status, output):
    """The status and the figures, with the broken rule in place of the message."""
    answer = json.loads(output)
    answer.pop("instance_sha256", None)
    error = answer.pop("error", None)
    return {"status": status, "rule": error.partition(":")[0] if status == 1 else None, **answer}


@pytest.fixture
def agreed(program, tmp_path):
    """The verdict on these bytes, which both checkers must share."""

    def run(data, name="certificate.json"):
        path = tmp_path / name
        path.write_bytes(data)
        with contextlib.redirect_stdout(io.StringIO()) as output:
            expected = comparable(checker.main(["--json", str(path)]), output.getvalue())
        done = subprocess.run([program, "--json", path], capture_output=True)
        assert comparable(done.returncode, done.stdout) == expected, (done.stderr, data[:3000])
        return expected

    return run
