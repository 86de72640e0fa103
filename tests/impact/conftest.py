from pathlib import Path

import pytest

from statute.impact.projection import project
from statute.versions import Current


@pytest.fixture(scope="session")
def official():
    """The folder of official tables."""
    path = Path(__file__).resolve().parents[3] / "shared" / "finance" / "data"
    if not path.is_dir():
        pytest.skip("the official tables are not at ../shared/finance/data")
    return path


@pytest.fixture(scope="session")
def current():
    return Current()


@pytest.fixture(scope="session")
def baseline(current):
    return project([current])[0]
