"""What a reader needs in order to repeat a run."""

from collections import Counter

import critband
from workflow.harness.common.jobs import Json
from workflow.harness.common.machine import describe_machine, package_versions
from workflow.harness.gate.verdict import AGREES, DISAGREES, WAIVED


def provenance(
    settings: Json, seeds: Json, r: dict[str, Json], checks: list[Json], revision: Json
) -> Json:
    made = (AGREES, DISAGREES, WAIVED)
    live = Counter(c["case"] for c in checks if c["r_live"] and c["status"] in made)
    counts = Counter((check["case"], check["status"]) for check in checks)
    return {
        "machine": describe_machine(),
        "versions": {"critband": critband.__version__, **package_versions()},
        "settings": settings,
        "cases": {
            case: {
                "seeds": seeds[case],
                "sample_sha256": result["sample_sha256"],
                "r_source": result["r_source"],
                "r_versions": {
                    "live": _versions(result, True),
                    "recorded": _versions(result, False),
                },
                "checks_passed": counts[case, AGREES],
                "checks_failed": counts[case, DISAGREES],
                "checks_waived": counts[case, WAIVED],
                "checks_live": live[case],
            }
            for case, result in r.items()
        },
        **revision,
    }


def _versions(result: Json, live: bool) -> dict[str, str]:
    used = (a["versions"] for a in result["answers"].values() if a["live"] == live)
    return dict(sorted(item for versions in used for item in versions.items()))
