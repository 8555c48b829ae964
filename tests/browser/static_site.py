"""The browser-only lab: exporting it, serving it as the plainest host would, and the tests that run on it."""

import os
import shutil
import subprocess
import sys
import tempfile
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
TESTS = {
    "test_step_through": (
        "test_a_student_types_rochas_exercise_sees_every_printed_number_and_downloads_it",
        "test_the_link_holds_ties_and_position_through_reload_back_and_forward",
        "test_edits_leave_the_focus_the_typing_and_the_vertices_where_they_belong",
    ),
    "test_check": ("test_work_survives_a_reload_a_change_of_page_or_convention_and_a_clear",),
    "test_check_documents": (
        "test_a_workbook_opens_on_the_first_mistake_and_each_finding_leads_to_its_sheet",
    ),
    "test_practice": ("test_the_keyboard_does_it_all_and_a_reload_or_another_page_loses_nothing",),
    "test_exercises": ("test_an_instructor_gets_sheets_that_print_one_to_a_page",),
    "test_marking": ("test_an_instructor_marks_a_class_and_loses_no_decision",),
    "test_language": ALL,
    "test_accessibility": ("test_axe_finds_no_serious_fault_on_the_pages",),
    "test_phone_pages": ("test_no_page_cuts_off_its_words_on_a_phone",),
    "test_moving_about": ("test_a_phone_s_menu_closes_over_the_page_that_was_chosen",),
    "test_sharing": (
        "test_the_code_holds_the_link_to_this_step_and_the_lesson_needs_nothing",
        "test_an_embedded_step_is_the_player_alone_and_leaves_the_focus_to_its_page",
    ),
}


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


if __name__ == "__main__":
    # Before the tests, so that their two processes do not both compile everything.
    with tempfile.TemporaryDirectory() as scratch:
        export("--site", scratch)
