"""A real server for browser tests, on a free port of this machine."""

import os
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from http.client import HTTPConnection
from pathlib import Path

import psutil

ROOT = Path(__file__).resolve().parents[2]
HOST = "127.0.0.1"


class Server:
    """The app, or one Streamlit `script`, running until `stop()`. `url` has no final slash.

    `command` starts it in some other way, from `folder`, and is given `--port`.
    """

    def __init__(self, script=None, base_path="", with_project_settings=True, command=None, folder=None):
        self.port = _free_port()
        self._prefix = f"/{base_path}" if base_path else ""
        self.url = f"http://{HOST}:{self.port}{self._prefix}"
        if script is None:
            command = command or [sys.executable, "-m", "nm_core", "--no-browser"]
            command = [*command, "--port", str(self.port)]
        else:
            command = [sys.executable, "-m", "streamlit", "run", str(script), f"--server.port={self.port}"]
            command += [f"--server.address={HOST}", "--server.headless=true"]
        settings = {
            "PYTHONPATH": "" if folder else str(ROOT),
            "STREAMLIT_BROWSER_GATHER_USAGE_STATS": "false",
            "STREAMLIT_CLIENT_SHOW_ERROR_DETAILS": "full",
            "STREAMLIT_SERVER_BASE_URL_PATH": base_path,
        }
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 (closed in stop)
        self._process = psutil.Popen(
            command,
            # Streamlit reads .streamlit/ from the working directory.
            cwd=folder or (ROOT if with_project_settings else Path(__file__).parent),
            env=os.environ | settings,
            stdout=self._log,
            stderr=subprocess.STDOUT,
        )
        self._wait_until_ready()

    def processes(self):
        return [self._process, *self._process.children(recursive=True)]

    def terminate(self):
        """Ask it to end, as systemd does, and fail if it leaves a process behind."""
        processes = self.processes()
        self._process.terminate()
        _gone, left = psutil.wait_procs(processes, timeout=30)
        for process in left:
            process.kill()
        self._log.close()
        assert not left

    def stop(self):
        if self._process.poll() is None:
            for process in self.processes():
                with suppress(psutil.NoSuchProcess):
                    process.kill()
            self._process.wait()
        self._log.close()

    def _wait_until_ready(self):
        deadline = time.monotonic() + 90
        while self._process.poll() is None and time.monotonic() < deadline:
            if self._is_healthy():
                return
            time.sleep(0.1)
        self._log.seek(0)
        output = self._log.read().decode(errors="replace")
        self.stop()
        raise RuntimeError(f"The server did not start:\n{output}")

    def _is_healthy(self):
        connection = HTTPConnection(HOST, self.port, timeout=5)
        try:
            connection.request("GET", f"{self._prefix}/_stcore/health")
            return connection.getresponse().status == 200
        except OSError:
            return False
        finally:
            connection.close()


def _free_port():
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        return probe.getsockname()[1]
