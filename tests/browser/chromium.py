"""The Chromium on the PATH, or else Playwright's own."""

import shutil

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")


def launch(playwright):
    return playwright.chromium.launch(executable_path=next(filter(None, map(shutil.which, NAMES)), None))
