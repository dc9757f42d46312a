"""The number of modes of a mixture, read from its density."""

from collections.abc import Sequence

import numpy as np

from workflow.harness.common.errors import PipelineError
from workflow.harness.common.jobs import Json
from workflow.harness.inputs.density import density
from workflow.harness.inputs.mixtures import Component, build_components


def true_modes(mixture: Sequence[Json], stated: int | None, where: object) -> int:
    """A `stated` number must be the density's. Where there is no density, it is taken on trust."""
    components = build_components(mixture, where)
    try:
        found = count_modes(components)
    except PipelineError as error:
        if stated is None:
            raise PipelineError(f"{where}: give modes, because {error}") from None
        return stated
    if stated not in (None, found):
        raise PipelineError(
            f"{where}: modes is {stated}, but the density has {found}; correct it or leave it out"
        )
    return found


def count_modes(components: Sequence[Component]) -> int:
    """Count the rises that a fall follows, so a plateau or a peak at an end is one mode."""
    law = density(components)
    grid = law.grid(1000)
    # Heights are taken between the grid's points, as jumps and infinite peaks lie on them.
    # Ends that differ only by round-off, such as 0.1 + 0.2 and 0.3, enclose no gap.
    wide = np.diff(grid) > 1e-13 * np.abs(grid[1:])
    heights = law.pdf((grid[:-1] + np.diff(grid) / 2)[wide])
    # The density of a sum comes from quadrature.
    noise = 1 + (1e-4 if any(c.terms for c in components) else 1e-10)
    modes, rising, extreme = 0, True, 0.0
    for height in [*heights.tolist(), 0.0]:
        if height * noise < extreme if rising else height > extreme * noise:
            modes += rising
            rising = not rising
        extreme = max(extreme, height) if rising else min(extreme, height)
    return modes
