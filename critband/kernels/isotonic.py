"""Maximum-likelihood step densities for a histogram, by pooling adjacent violators.

A step with c points in a length L has the density c / L, and the log-likelihood c log(c / L). Fits
are returned as spacings, L / c, which stay finite where points all but coincide.
"""

import numpy as np

from .jit import Array, inner_kernel, kernel


@inner_kernel
def _likelihood(count: float, length: float) -> float:
    return -count * np.log(length / count)


@kernel
def monotone(lengths: Array, counts: Array, sign: float) -> tuple[Array, Array]:
    """The best density that rises (`sign` 1) or falls (-1).

    Returns each cell's spacing, and the best log-likelihood of the first 0, 1, 2, ... cells alone.
    """
    m = lengths.size
    spacings, likelihoods = np.empty(m), np.empty(m + 1)
    held, spans, starts = np.empty(m), np.empty(m), np.empty(m + 1, np.int64)
    steps, likelihoods[0] = 0, 0.0
    for i in range(m):
        count, length, start = counts[i], lengths[i], i
        while steps and sign * (length / count - spans[steps - 1] / held[steps - 1]) >= 0:
            steps -= 1
            count, length, start = count + held[steps], length + spans[steps], starts[steps]
        held[steps], spans[steps], starts[steps] = count, length, start
        steps += 1
        likelihoods[i + 1] = likelihoods[start] + _likelihood(count, length)
    starts[steps] = m
    for step in range(steps):
        for i in range(starts[step], starts[step + 1]):
            spacings[i] = spans[step] / held[step]
    return spacings, likelihoods


@kernel
def merge_steps(spacings: Array, counts: Array, least: float) -> None:
    """Level, cheapest first, each step that gains under `least` in log-likelihood."""
    m = spacings.size
    held, spans, starts = np.empty(m), np.empty(m), np.empty(m + 1, np.int64)
    steps = 0
    for i in range(m):
        if i == 0 or spacings[i] != spacings[i - 1]:
            held[steps], spans[steps], starts[steps] = 0.0, 0.0, i
            steps += 1
        held[steps - 1] += counts[i]
        spans[steps - 1] += counts[i] * spacings[i]
    starts[steps] = m
    gains, low, high = np.empty(m), 0, steps - 1
    while steps > 1:
        for j in range(max(low, 0), min(high, steps - 1)):
            apart = _likelihood(held[j], spans[j]) + _likelihood(held[j + 1], spans[j + 1])
            gains[j] = apart - _likelihood(held[j] + held[j + 1], spans[j] + spans[j + 1])
        at = 0
        for j in range(steps - 1):
            if gains[j] < gains[at]:
                at = j
        if gains[at] >= least:
            break
        held[at] += held[at + 1]
        spans[at] += spans[at + 1]
        steps, low, high = steps - 1, at - 1, at + 1
        for j in range(at + 1, steps):
            held[j], spans[j], gains[j] = held[j + 1], spans[j + 1], gains[j + 1]
            starts[j] = starts[j + 1]
        starts[steps] = m
    for step in range(steps):
        for i in range(starts[step], starts[step + 1]):
            spacings[i] = spans[step] / held[step]
