import gc

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")

# Imports and Numba's compiler make millions of objects, which the collector would search often.
gc.set_threshold(1_000_000)

# The long groups start first, so that no worker ends alone. The second to fourth need no kernel,
# which leaves the first time to fill an empty Numba cache for the rest. The third often waits for a
# method to time out, and the first one's jobs can then use its core.
FIRST = [
    "tests/workflow/test_pipeline.py",
    "tests/workflow/leaderboard/test_pipeline.py",
    "tests/workflow/leaderboard/test_guard.py",
    "tests/io/test_fast_path.py",
    "sides",
    "tests/test_deployment.py",
    "tests/workflow/test_datafile.py",
]


def group(item):
    """One worker gets all that share a slow fixture: the tests of a file, or those of `sides`."""
    return "sides" if "sides" in item.fixturenames else item.nodeid.partition("::")[0]


@pytest.hookimpl(tryfirst=True)  # xdist reads the marks in this same hook
def pytest_collection_modifyitems(config, items):
    if hasattr(config, "workerinput"):
        places = {name: place for place, name in enumerate(FIRST)}
        items.sort(key=lambda item: places.get(group(item), len(FIRST)))
        for item in items:
            item.add_marker(pytest.mark.xdist_group(group(item)))
