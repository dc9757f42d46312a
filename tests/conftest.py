import gc

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")

# Imports and Numba's compiler make millions of objects, which the collector would search often.
gc.set_threshold(1_000_000)

# One worker gets all the tests that share this slow fixture, or else a file.
SHARED = ["sides"]
# A group starts with its earliest test here, so that no worker ends alone on a long one. The second
# and third need no kernel, which leaves the first time to fill an empty Numba cache for the rest.
# The second often waits for a method to time out, and the first one's jobs can then use its core.
FIRST = [
    "tests/workflow/test_pipeline.py",
    "tests/workflow/leaderboard/test_guard.py",
    "tests/io/",
    "tests/workflow/test_agreement.py",
    "tests/data/test_counts.py",
]


def group(item):
    file = item.nodeid.partition("::")[0]
    return next((name for name in SHARED if name in item.fixturenames), file)


def place(item):
    return next((i for i, start in enumerate(FIRST) if item.nodeid.startswith(start)), len(FIRST))


@pytest.hookimpl(tryfirst=True)  # xdist reads the marks in this same hook
def pytest_collection_modifyitems(config, items):
    if hasattr(config, "workerinput"):
        items.sort(key=place)
        for item in items:
            item.add_marker(pytest.mark.xdist_group(group(item)))
