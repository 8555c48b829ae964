"""Keeps `make test` within CI's time. THOROUGH=1 also runs the further cases that are listed here."""

import os
import re

# Each is a case of a test that also runs with another browser, screen, host or input.
FURTHER_CASES = (
    r"test_back_row.py::test_every_step_of_a_conventions_example_can_be_read\[(?!rocha|paviani).*1920",
    r"test_back_row.py::test_every_step_of_the_tour_can_be_read\[(?!lagarias).*1920",
    r"test_phone_pages.py::test_no_page_cuts_off_its_words_on_a_phone\[\w+-pt-PT",
    r"test_moving_about.py::test_a_phone_s_menu_closes.*\[site",
    r"test_missing_hooks.py::test_a_typed_link.*\[(_session_mgr|query_string)",
    r"test_scoring.py::test_a_solution_to_another_students_variant.*-blocks",
    r"test_own_exports.py::test_a_solution_that_goes_on_past.*\[paviani",
    r"test_(phone_pages|moving_about|in_sight|practice).py::.*\[firefox",
    r"test_player.py::test_plot_explanation_and_controls_fit_on_the_first_screen\[firefox",
    r"test_step_through.py::test_the_link_holds.*\[firefox",
    r"test_check.py::test_(an_exercise_code|work_survives).*\[firefox",
)


def pytest_collection_modifyitems(config, items):
    if not os.environ.get("THOROUGH"):
        further = re.compile("|".join(FURTHER_CASES))
        config.hook.pytest_deselected(items=[item for item in items if further.search(item.nodeid)])
        items[:] = [item for item in items if not further.search(item.nodeid)]
