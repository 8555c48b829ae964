"""Starting the app: ports, and what the cluster refuses."""

import socket
import subprocess
import sys

import pytest

from nm_core.cli import main
from nm_core.cli.launching import free_port


@pytest.fixture
def busy_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield listener.getsockname()[1]


@pytest.mark.parametrize("command", [["--no-browser"], ["cluster"]])
def test_a_busy_port_that_was_asked_for_is_named(command, busy_port, capsys):
    assert main([*command, "--port", str(busy_port)]) == 2
    assert f"port {busy_port}: Address already in use" in capsys.readouterr().err


def test_otherwise_the_next_free_port_is_taken(busy_port):
    spare = free_port("127.0.0.1", [0])
    assert free_port("127.0.0.1", [busy_port, spare]) == spare


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--path", "/a b;}"], "not a path"),
        (["--replicas", "0"], "At least one"),
        (["--replicas", "x"], "whole"),
    ],
)
def test_the_cluster_refuses_what_would_break_its_configuration(flags, cause, capsys):
    assert main(["cluster", "--port", "0", *flags]) == 2
    assert cause in capsys.readouterr().err


@pytest.mark.parametrize(("before", "stops"), [("SIG_DFL", True), ("SIG_IGN", False)])
def test_a_closed_terminal_stops_the_servers_unless_under_nohup(before, stops):
    code = f"""
import signal, sys
from nm_core.cli.launching import on_stop
signal.signal(signal.SIGHUP, signal.{before})
on_stop(lambda: sys.exit(7))
signal.raise_signal(signal.SIGHUP)
"""
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == (7 if stops else 0)
