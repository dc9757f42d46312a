"""Run resamples in chunks, on threads, with one answer for one seed at any number of threads.

A chunk's size depends on the sample size alone and its random stream on its index alone. Between
chunks the calling thread is in Python, where progress is shown and Ctrl-C is heard.
"""

import os
import sys
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass
from itertools import chain
from typing import TypeVar

import numpy as np

from .._data import checks
from .._data.checks import Array

RandomState = int | np.random.Generator | np.random.RandomState | np.random.SeedSequence | None
Chunk = Callable[[np.random.Generator, int], Array]
Item = TypeVar("Item")
Result = TypeVar("Result")

_CHUNK_VALUES = 2**15  # a chunk's arrays stay in cache
_CHUNK_ROWS = 512


def generator(random_state: RandomState) -> np.random.Generator:
    if isinstance(random_state, np.random.RandomState):
        return np.random.default_rng(random_state.randint(2**31, size=4))
    if not isinstance(random_state, np.random.Generator | np.random.SeedSequence | None):
        random_state = checks.integer(random_state, "the seed (random_state)", least=0)
    return np.random.default_rng(random_state)


def thread_count(workers: int | None) -> int:
    if workers is not None and workers != -1:
        return checks.integer(workers, "workers, unless -1 for every core,")
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def in_order(
    work: Callable[[Item], Result], items: Iterable[Item], workers: int
) -> Generator[Result, None, None]:
    """`map` on threads. It runs only a little ahead, so closing it stops the work."""
    if workers == 1:
        yield from map(work, items)
        return
    pool = ThreadPoolExecutor(workers)
    running: deque[Future[Result]] = deque()
    try:
        for item in items:
            running.append(pool.submit(work, item))
            if len(running) > 3 * workers:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def progress_bar(total: int, unit: str, show: bool | None) -> Iterator[Callable[[int], object]]:
    """Yields a function to advance the bar. By default it shows on long, watched work."""
    in_notebook = "ipykernel" in sys.modules
    watched = in_notebook or (sys.stderr is not None and sys.stderr.isatty())
    if not (watched if show is None else show):
        yield lambda done: None
        return
    from tqdm import tqdm

    with tqdm(total=total, unit=f" {unit}", delay=0 if show else 1, leave=bool(show)) as bar:
        yield bar.update


@dataclass(frozen=True)
class Plan:
    """How to resample: how often, from which stream, on how many threads.

    With `stop_after`, a test ends once that many resamples have been as extreme as the data
    (Besag and Clifford, 1991).
    """

    n_resamples: int
    rng: np.random.Generator
    workers: int = 1
    progress: bool | None = False
    stop_after: int | None = None

    def chunks(self, chunk: Chunk, n: int) -> Generator[Array, None, None]:
        """Results of `chunk(rng, rows)`, in order, for resamples of `n` values each."""
        rows = min(max(_CHUNK_VALUES // n, 1), _CHUNK_ROWS)
        if self.stop_after:
            rows = min(rows, 2 * self.stop_after)
        entropy = int(self.rng.integers(2**63))

        def work(start: int) -> Array:
            rng = np.random.Generator(np.random.SFC64([entropy, start]))
            return chunk(rng, min(rows, self.n_resamples - start))

        starts = range(0, self.n_resamples, rows)
        # Handing a thread several chunks at once wakes the calling thread less often.
        batch = 1 if self.stop_after or n > _CHUNK_VALUES else min(len(starts) // 16 + 1, 16)
        batches = (starts[i : i + batch] for i in range(0, len(starts), batch))
        workers = min(self.workers, len(starts))
        with (
            progress_bar(self.n_resamples, "resamples", self.progress) as advance,
            closing(in_order(lambda some: list(map(work, some)), batches, workers)) as results,
        ):
            for result in chain.from_iterable(results):
                advance(len(result))
                yield result

    def run(self, chunk: Chunk, n: int) -> Array:
        return np.concatenate(list(self.chunks(chunk, n)))

    def test(self, chunk: Chunk, n: int, observed: float) -> tuple[float, Array]:
        """The p-value of `observed` among the resampled statistics, and those statistics."""
        parts, extreme = [], 0
        with closing(self.chunks(chunk, n)) as chunks:
            for part in chunks:
                # A statistic with an atom, as the dip has, must tie despite round-off.
                hits = np.flatnonzero(~(part < observed * (1 - 1e-12)))
                if self.stop_after and extreme + hits.size >= self.stop_after:
                    parts.append(part[: hits[self.stop_after - extreme - 1] + 1])
                    null = np.concatenate(parts)
                    return self.stop_after / null.size, null
                parts.append(part)
                extreme += hits.size
        return (extreme + 1) / (self.n_resamples + 1), np.concatenate(parts)
