"""The `critband` command. Nothing heavy is imported until there is work to do."""

import atexit
import gc
import warnings
from collections.abc import Sequence

from .arguments import parser
from .messages import say


def main(argv: Sequence[str] | None = None) -> int:
    arguments = parser().parse_args(argv)
    if argv is None:  # the process is ours
        # Importing and compiling make millions of objects and little garbage.
        gc.set_threshold(200_000)
        atexit.register(gc.freeze)
    from . import commands

    try:
        with warnings.catch_warnings(), commands.compile_notice():
            warnings.simplefilter("default", UserWarning)
            warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
            getattr(commands, arguments.command)(arguments)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        return 141
    except (ValueError, OSError) as error:
        say(f"error: {error}")
        return 1
    except KeyboardInterrupt:
        say("interrupted")
        return 130
    return 0
