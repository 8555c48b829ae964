"""`nm-lab`: start the app."""

import argparse
import os
import signal
import socket
import subprocess
import sys
import threading
import time
import webbrowser
from pathlib import Path

from nm_core.cli.arguments import Parser
from nm_core.errors import InputError, excerpt, reading
from nm_core.i18n import _, msg
from nm_core.values import read_whole

DEFAULT_PORT = 8501
_PORTS_TO_TRY = 100


def make_parser() -> Parser:
    parser = Parser(
        "nm-lab",
        _("Start Nelder–Mead Lab in the browser."),
        _("Other commands, each with its own --help: {commands}.", commands="run, check, compare, exercise"),
    )
    parser.add_argument("--port", metavar="N", help=_("default: the first free port from 8501"))
    parser.add_argument("--address", metavar="A", default="127.0.0.1", help=_("default: 127.0.0.1"))
    parser.add_argument("--no-browser", action="store_true", help=_("do not open a browser"))
    return parser


def app_folder() -> Path:
    """A wheel keeps the app inside the package; a checkout keeps it beside."""
    package = Path(__file__).resolve().parents[1]
    return package / "_app" if (package / "_app" / "app.py").exists() else package.parent


def _choose_port(address: str, wanted: str | None) -> int:
    with reading("port"):
        ports = [read_whole(wanted, 65535)] if wanted else range(DEFAULT_PORT, DEFAULT_PORT + _PORTS_TO_TRY)
    reason = ""
    for port in ports:
        try:
            family = socket.AF_INET6 if ":" in address else socket.AF_INET
            with socket.create_server((address, port), family=family) as listener:
                return int(listener.getsockname()[1])
        except (OSError, TypeError) as error:
            reason = os.strerror(error.errno) if isinstance(error, OSError) and error.errno else str(error)
    raise InputError(
        msg(
            "Cannot listen on {address}, port {port}: {reason}. Choose another with --port or --address.",
            address=excerpt(address),
            port=ports[0],
            reason=reason,
        )
    )


def _open_when_ready(host: str, port: int) -> None:
    for _attempt in range(300):
        try:
            socket.create_connection((host, port), timeout=1).close()
        except OSError:
            time.sleep(0.1)
        else:
            webbrowser.open(f"http://{f'[{host}]' if ':' in host else host}:{port}/")
            return


def execute(arguments: argparse.Namespace) -> int:
    address = arguments.address
    port = _choose_port(address, arguments.port)
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(address, address)
    # Headless, since Streamlit would otherwise ask for an e-mail address. With a named browser address
    # it does not ask an outside service for this machine's own.
    options = {
        "server.port": port,
        "server.address": address,
        "server.headless": "true",
        "browser.serverAddress": host,
    }
    command = [
        sys.executable,
        "-m",
        "streamlit",
        "run",
        "app.py",
        *(f"--{k}={v}" for k, v in options.items()),
    ]
    if not arguments.no_browser:
        threading.Thread(target=_open_when_ready, args=(host, port), daemon=True).start()
    # Streamlit reads .streamlit/ from its working folder.
    with subprocess.Popen(command, cwd=app_folder()) as server:
        for stop in (signal.SIGINT, signal.SIGTERM):
            signal.signal(stop, lambda *_frame: server.terminate())
        return max(server.wait(), 0)
