"""Reading applications that a test spells out."""

import pytest

import certify


@pytest.fixture
def read(saved):
    """Read a sheet with its quotas."""

    def run(sheet, quotas=None, **options):
        listed = quotas and saved(quotas, "quotas.csv")
        return certify.read_instance(saved(sheet, "sheet.csv"), capacities=listed, **options)

    return run


@pytest.fixture
def refused(read):
    def run(*files, **options):
        with pytest.raises(certify.InputError) as caught:
            read(*files, **options)
        return str(caught.value)

    return run


def asked(instance):
    """By choice, its demands on resources."""
    return {
        name: {v: demand for v, demand in edge.demands.items() if not v.startswith("applicant ")}
        for name, edge in instance.edges.items()
    }
