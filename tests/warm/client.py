"""Hand a command to the server, with all that a child would inherit, and exit as it does."""

import marshal
import os
import socket
import sys

if __name__ == "__main__":
    address, *args = sys.argv[1:]
    with socket.socket(socket.AF_UNIX) as server:
        server.connect(address)
        socket.send_fds(server, [b"\0"], [0, 1, 2])
        server.sendall(marshal.dumps((args, os.getcwd(), dict(os.environ), os.getpgrp())))
        code = server.recv(1)
    sys.exit(code[0] if code else f"The process of {args} died.")
