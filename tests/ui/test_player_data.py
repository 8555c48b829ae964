import json

import orjson
import pytest

from nm_core.output.recording import record
from nm_core.problem import read_problem, solve
from pages.host.views import as_json


@pytest.mark.parametrize("formula", ["x^2 + y^2", "y + " + "1 + 2sin(-" * 55 + "x" + ")^2" * 55])
def test_a_recording_reaches_the_browser_as_the_standard_library_would_write_it(formula):
    recording = record(solve(read_problem({"f": formula, "max-iter": "3"})))
    sent = as_json({"recording": orjson.Fragment(as_json(recording))})
    assert json.loads(sent) == {"recording": json.loads(json.dumps(recording))}
