from urllib.parse import quote, urlencode

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nm_core.links.query import read_query, write_query
from nm_core.problem import EXAMPLES


@pytest.mark.parametrize("query", ["f=x^2+y^2", "f=x^2%20+%20y^2", "f=x%5E2%2By%5E2", "f=x^2+%2B+y^2"])
def test_a_plus_survives_whether_typed_or_encoded(query):
    assert read_query(query)["f"].replace(" ", "") == "x^2+y^2"


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_survives_any_encoder(name):
    parameters = EXAMPLES[name].parameters
    assert (
        read_query(urlencode(parameters)) == read_query(urlencode(parameters, quote_via=quote)) == parameters
    )


@settings(derandomize=True, database=None, deadline=None, max_examples=50)
@given(st.text("x+ %&=;#2β^"))
def test_our_own_links_keep_any_text(text):
    assert read_query(write_query({"f": text})) == {"f": text}


def test_set_repeats_and_a_switch_may_stand_alone():
    assert read_query("set=beta=3&set=gamma=0.6&maximize") == {"set": "beta=3;gamma=0.6", "maximize": "1"}


def test_a_repeated_convention_leaves_the_first_as_every_page_reads_it():
    query = "convention=paviani:beta=3,gamma=0.6&convention=rocha&convention=paviani:beta=2.9"
    assert read_query(query) == {
        "convention": "paviani",
        "set": "beta=3,gamma=0.6",
        "versus": "rocha|paviani:beta=2.9",
    }
