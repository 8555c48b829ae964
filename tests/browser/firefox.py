"""The Firefox on the PATH, as students have it. Playwright drives it over WebDriver BiDi."""

import os
import shutil

NAMES = ("firefox-esr", "firefox")

# The tests that run in Firefox as well as in Chromium, by file. There Playwright cannot touch the screen,
# emulate a dark theme or reduced motion, or see the download of a file that the page itself made.
ALL = None
TESTS = {
    "test_player": ALL,
    "test_player_rule": ALL,
    "test_in_sight": ALL,
    "test_step_through": (
        "test_a_student_types_rochas_exercise_sees_every_printed_number_and_downloads_it",
        "test_the_link_holds_ties_and_position_through_reload_back_and_forward",
    ),
    "test_check": (
        "test_an_exercise_code_opens_its_problem",
        "test_cells_are_marked_as_they_are_entered_and_typing_goes_on",
        "test_work_survives_a_reload_a_change_of_page_or_convention_and_a_clear",
    ),
    "test_practice": ("test_the_keyboard_does_it_all_and_a_reload_or_another_page_loses_nothing",),
    "test_phone_pages": (
        "test_practice_on_a_phone_shows_every_question_and_its_working_whole",
        "test_the_working_of_a_mistake_is_whole_on_a_phone",
    ),
    "test_moving_about": (
        "test_the_step_and_views_come_back_after_a_reload_on_another_page",
        "test_every_link_s_address_has_the_course_s_convention",
    ),
    "test_sharing": ("test_a_step_has_one_link_whatever_reached_the_address_first",),
    "test_one_file": ALL,
    "test_firefox": ("test_each_browser_is_the_one_that_its_test_names",),
}

# Nothing but the pages under test may use the network.
QUIET = {
    "app.normandy.enabled": False,
    "app.update.disabledForTesting": True,
    "browser.region.network.url": "",
    "browser.region.update.enabled": False,
    "browser.safebrowsing.provider.mozilla.updateURL": "",
    "browser.topsites.contile.enabled": False,
    "datareporting.healthreport.uploadEnabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "datareporting.usage.uploadEnabled": False,
    "dom.push.connection.enabled": False,
    "extensions.blocklist.enabled": False,
    "extensions.systemAddon.update.enabled": False,
    "extensions.update.enabled": False,
    "media.gmp-manager.updateEnabled": False,
    "messaging-system.rsexperimentloader.enabled": False,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "network.dns.disablePrefetch": True,
    "network.proxy.type": 0,
    "network.trr.mode": 5,
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    "toolkit.telemetry.enabled": False,
    "toolkit.telemetry.server": "",
    # No name is looked up, whatever a later release adds. The servers under test have a numeric address.
    "network.dns.disabled": True,
}

# As on phones and most desktops, and in Chromium's tests: a scroll bar takes no room.
LOOK = {"ui.useOverlayScrollbars": 1}

# Over BiDi, Playwright's `fill` assigns to `value`, which React ignores. The editor's own command types.
TYPING = """Object.defineProperty(window, "__pw_bidiInsertText", {
  get: () => (text) => void document.execCommand("insertText", false, text),
  set() {},
})"""


def launch(playwright):
    path = next(filter(None, map(shutil.which, NAMES)), None)
    if path is None:
        raise RuntimeError("The browser tests need Firefox on the PATH. `make browser` installs it.")
    # Without this a released Firefox ignores `services.settings.server`.
    env = os.environ | {"MOZ_REMOTE_SETTINGS_DEVTOOLS": "1"}
    return playwright.firefox.launch(
        channel="moz-firefox", executable_path=path, firefox_user_prefs=QUIET | LOOK, env=env
    )


def runs(test):
    """Whether pytest's `test` is among TESTS."""
    names = TESTS.get(test.path.stem, ())
    return names is ALL or test.name in names
