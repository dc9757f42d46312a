"""A sentence for a paper's methods, with all that is needed to get the result again."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .result import Analysis

_UNSET = {"max_modes": 10, "min_share": 0.0, "drop_zeros": False, "exclude": []}
_NAMED_APART = ("alpha", "n_resamples", "random_state", "clusters")


def sentence(result: "Analysis") -> str:
    settings, version = result.settings, result.version or "0.2.0 or earlier"
    said = (
        f"We counted modes with the valley test of critband {version}, "
        f"testing for at most 1, 2, ... modes in turn at the {100 * result.alpha:g}% level"
    )
    if not settings:
        return f"{said}."
    seed = settings["random_state"]
    said += f", with up to {settings['n_resamples']:,} resamples a test and "
    said += "no recorded seed" if seed is None else f"the seed {seed}"
    if settings.get("clusters"):
        said += f", allowing for dependence within {settings['clusters']:,} clusters"
    options = [
        f"{name}={value!r}"
        for name, value in settings.items()
        if name not in _NAMED_APART and value is not None and value != _UNSET.get(name)
    ]
    return f"{said} ({', '.join(options) or 'default options'})."
