"""`nm-lab`: start the app."""

import argparse
import threading
import time
import webbrowser

from nm_core.base import _, reading
from nm_core.cli.arguments import Parser
from nm_core.cli.launching import (
    bracketed,
    end,
    free_port,
    on_stop,
    reachable_host,
    start_app,
    status_of,
    wait_until_listening,
)
from nm_core.cli.writing import show
from nm_core.formula.values import read_whole

DEFAULT_PORT = 8501
_PORTS_TO_TRY = 100


def make_parser() -> Parser:
    parser = Parser(
        "nm-lab",
        _("Start Nelder–Mead Lab in the browser."),
        _(
            "Other commands, each with its own --help: {commands}.",
            commands="run, check, compare, exercise, mark, sweep, export, cluster",
        ),
    )
    parser.add_argument("--port", metavar="N", help=_("default: the first free port from 8501"))
    parser.add_argument("--address", metavar="A", default="127.0.0.1", help=_("default: 127.0.0.1"))
    parser.add_argument("--no-browser", action="store_true", help=_("do not open a browser"))
    return parser


def execute(arguments: argparse.Namespace) -> int:
    address, usual = arguments.address, range(DEFAULT_PORT, DEFAULT_PORT + _PORTS_TO_TRY)
    with reading("port"):
        ports = [read_whole(arguments.port, 65535)] if arguments.port else usual
    port = free_port(address, ports)
    host, stopping = reachable_host(address), threading.Event()
    on_stop(stopping.set)
    server = start_app(address, port)

    def is_running() -> bool:
        return server.poll() is None and not stopping.is_set()

    try:
        if wait_until_listening(host, port, is_running):
            url = f"http://{bracketed(host)}:{port}"
            show(_("Nelder–Mead Lab is running. Press Ctrl-C to stop it.") + f"\n  URL: {url}\n")
            if not arguments.no_browser:
                threading.Thread(target=webbrowser.open, args=(f"{url}/",), daemon=True).start()
        while is_running():
            time.sleep(0.2)
    finally:
        end(server)
    return 0 if stopping.is_set() else status_of(server)
