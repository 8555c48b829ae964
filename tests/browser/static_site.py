"""The browser-only lab: exporting it, serving it as the plainest host would, and the tests that run on it."""

import os
import shutil
import subprocess
import sys
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

import playwright

from tests.browser.server import HOST, ROOT

# The tests that run on the site as well as on Streamlit, by file. ONLY_SITE=1 runs all on the site alone.
ALL = None
TESTS = {}


def hosts(test):
    if os.environ.get("ONLY_SITE"):
        return ["site"]
    names = TESTS.get(test.path.stem, ())
    return ["streamlit", "site"] if names is ALL or test.name in names else []


def environment():
    """With a Node.js on the PATH: the user's, or else the one inside Playwright."""
    if shutil.which("node"):
        return dict(os.environ)
    return os.environ | {
        "PATH": f"{os.environ['PATH']}{os.pathsep}{Path(playwright.__file__).parent / 'driver'}"
    }


def export(*words, command=(sys.executable, "-m", "nm_core"), folder=ROOT):
    done = subprocess.run(
        [*command, "export", *map(str, words)], cwd=folder, env=environment(), capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_words):
        pass


@contextmanager
def serving(folder, again=""):
    """It compresses nothing, and sets no header of its own. `again` is an address that it had before."""
    with ThreadingHTTPServer((HOST, urlsplit(again).port or 0), partial(_Quiet, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://{HOST}:{server.server_port}"
        server.shutdown()
