"""The Chromium on the PATH, or else Playwright's own."""

import shutil

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
# The same engine with no window around it, which opens a page in two thirds of the time.
SHELL = "chromium-headless-shell"


def launch(playwright, names=NAMES):
    return playwright.chromium.launch(executable_path=next(filter(None, map(shutil.which, names)), None))


def launch_shell(playwright):
    """Or Chromium, if there is none. A page of the shell cannot be resized once it has filled the screen."""
    return launch(playwright, (SHELL, *NAMES))
