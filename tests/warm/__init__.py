"""A stand-in for `python` that has the third-party packages imported already.

The tests start Python some 200 times, mostly for Snakemake's jobs, and importing is most of what
each does. Here each is still a process of its own, and imports this project afresh.
"""

import os
import shlex
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

HERE = Path(__file__).parent
# Only on Linux is it safe to fork after these imports.
COLD = sys.platform != "linux" or bool(os.environ.get("CRITBAND_COLD"))
# A fork keeps only one thread, so no package may start others. Snakemake gives a job one too.
ONE_THREAD = {
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "JE_ARROW_MALLOC_CONF": "background_thread:false",
}


@contextmanager
def warm_python(hash_seed):
    """Yield a program that takes a script, `-m` or `-c`, as `python` does."""
    if COLD:
        yield sys.executable
        return
    with TemporaryDirectory() as folder:  # pytest's own can be too long for a socket's name
        program, address = Path(folder, "python"), f"{folder}/socket"
        client = shlex.join([sys.executable, "-I", "-S", str(HERE / "client.py"), address])
        program.write_text(f'#!/bin/sh\nexec {client} "$@"\n')
        program.chmod(0o700)
        command = [sys.executable, "-P", HERE / "server.py", address, program]
        environment = os.environ | ONE_THREAD | {"PYTHONHASHSEED": str(hash_seed)}
        with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE) as server:
            try:
                if not server.stdout.readline():
                    raise RuntimeError("The warm Python did not start. CRITBAND_COLD=1 avoids it.")
                yield str(program)
            finally:
                server.kill()
