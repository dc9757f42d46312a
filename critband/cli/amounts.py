"""Numbers in flags, written as a file would write them."""

import math

from ..io._2_cells.quantities import parse_time


def number_or_duration(text: str, time_format: str | None = None) -> float:
    """A finite number, or a duration in seconds. The column's `time_format` settles 5:51.

    >>> number_or_duration("360"), number_or_duration("24:00:00"), number_or_duration("1h 30m")
    (360.0, 86400.0, 5400.0)
    >>> number_or_duration("5:51", "m:ss"), number_or_duration("5:51", "hh:mm")
    (351.0, 21060.0)
    """
    if time := parse_time(text := text.strip(), least_parts=1):
        if not time.layout.startswith("m") or "." in text or (time_format or "").startswith("m"):
            return time.seconds
        if time_format and "s" not in time_format:
            return 60 * time.seconds
        raise ValueError(f"{text!r} may be hours or minutes; give all three fields, as in 0:05:51")
    try:
        if math.isfinite(value := float(text)):
            return value
    except ValueError:
        pass
    raise ValueError(f"{text!r} is neither a number nor a duration such as 24:00:00")
