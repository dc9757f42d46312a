"""A test's statistic against its resampled null distribution."""

import numpy as np
from matplotlib.axes import Axes

from .._data.wording import counted
from ..inference.results import ModeTestResult
from .style import SKY, VERMILION, axes


def null_distribution(test: ModeTestResult, *, ax: Axes | None = None) -> Axes:
    """The resampled statistics. The p-value is the share of them to the right of the data's.

    Parameters
    ----------
    test : ModeTestResult
        A test that kept its null distribution.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default, on new axes.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.
    """
    if test.null_distribution is None:
        raise ValueError(
            "this result holds no null distribution; for Silverman's test, pass return_null=True"
        )
    ax = axes(ax, f"{test.method} statistic", "resamples")
    null = test.null_distribution[np.isfinite(test.null_distribution)]
    ax.hist(null, bins=40, color=SKY, label=f"if at most {counted(test.mod0, 'mode')}")
    ax.axvline(test.statistic, color=VERMILION, lw=2, label=f"the data (p = {test.p_value:.2g})")
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False)
    return ax
