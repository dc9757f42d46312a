"""Import the slow packages once, then run each client's command in a fork."""

import atexit
import gc
import importlib
import marshal
import os
import runpy
import socket
import socketserver
import sys
import traceback

PACKAGES = [
    "jinja2",
    "jsonschema",
    "matplotlib.backends.backend_agg",
    "matplotlib.figure",
    "nbformat",
    "numba",
    "pandas",
    "scipy.stats",
    "sklearn.mixture",
    "smart_open",
    "snakemake.cli",
    "snakemake.report",
    "snakemake.workflow",
]


def run(args):
    """Do what `python *args` does, and return its exit code."""
    try:
        if args[0] == "-m":
            sys.executable = PROGRAM  # Snakemake's jobs come back here; what they start does not
            sys.argv = args[1:]
            sys.path.insert(0, os.getcwd())
            runpy.run_module(args[1], run_name="__main__", alter_sys=True)
        elif args[0] == "-c":
            sys.argv = ["-c", *args[2:]]
            sys.path.insert(0, "")
            exec(args[1], {"__name__": "__main__"})
        else:
            sys.argv = args
            sys.path.insert(0, os.path.dirname(os.path.abspath(args[0])))
            runpy.run_path(args[0], run_name="__main__")
    except SystemExit as stop:
        if stop.code is None or isinstance(stop.code, int):
            return stop.code or 0
        print(stop.code, file=sys.stderr)
        return 1
    except (Exception, KeyboardInterrupt):
        traceback.print_exc()
        return 1
    return 0


class Command(socketserver.StreamRequestHandler):
    def handle(self):
        for number, theirs in enumerate(socket.recv_fds(self.request, 1, 3)[1]):
            os.dup2(theirs, number)
            os.close(theirs)
        args, folder, environment, group = marshal.load(self.rfile)
        os.setpgid(0, group)  # so that what kills the client's group kills this too
        os.chdir(folder)
        os.environ.clear()
        os.environ.update(environment)
        sys.path[:0] = filter(None, environment.get("PYTHONPATH", "").split(os.pathsep))
        sys.modules["numba"].config.reload_config()
        code = run(args)
        atexit._run_exitfuncs()  # the fork ends in os._exit, which neither runs these nor flushes
        sys.stdout.flush()
        sys.stderr.flush()
        self.wfile.write(bytes([code % 256]))


class Server(socketserver.ForkingMixIn, socketserver.UnixStreamServer):
    request_queue_size = 64

    def service_actions(self):
        super().service_actions()
        if os.getppid() != PARENT:  # the tests were killed
            sys.exit()


if __name__ == "__main__":
    ADDRESS, PROGRAM = sys.argv[1:]
    PARENT = os.getppid()
    gc.disable()
    for name in PACKAGES:
        importlib.import_module(name)
    sys.modules["numba"].njit(lambda: 0)()  # the first call loads half of Numba
    gc.freeze()
    gc.enable()
    if len(os.listdir("/proc/self/task")) > 1:
        sys.exit("One of PACKAGES starts a thread, whose locks could hang a fork.")
    with Server(ADDRESS, Command) as server:
        print("ready", flush=True)
        server.serve_forever()
