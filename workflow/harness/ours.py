"""critband's side of the cross-check. `r/quantities.py` says which R answer meets which."""

import numpy as np

import critband
from workflow.harness.jobs import Json
from workflow.harness.solve import PAPER_PROMINENCE, h_crit, noting_warnings


def our_answers(x: np.ndarray, seed: int, resamples: int) -> Json:
    def silverman_p(rescale: bool) -> float:
        return critband.silverman_test(
            x, n_resamples=resamples, rescale=rescale, random_state=seed, workers=1, progress=False
        ).p_value

    result: Json = {"n": len(x), "resamples": resamples}
    with noting_warnings(result):
        h = h_crit(x)
        # R's bw.nrd0 is the same rule with another constant.
        nrd0 = critband.silverman_bandwidth(x) * 0.9 / 1.06
        result["values"] = {
            "h_crit": h,
            "prominent_h_crit": h_crit(x, prominence=PAPER_PROMINENCE),
            "dip": critband.dip_statistic(x),
            "silverman_p": None if h is None else silverman_p(rescale=True),
            "silverman_unscaled_p": None if h is None else silverman_p(rescale=False),
            "bw_nrd0": nrd0,
            "nmodes": critband.find_modes(x, nrd0).n_modes,
        }
    return result
