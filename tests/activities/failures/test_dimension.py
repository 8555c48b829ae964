"""Progress on ‖x‖² against SciPy, and what the lesson says of it."""

import numpy as np
import pytest
from scipy.optimize import minimize

from nm_core.activities.failures import dimension
from nm_core.activities.failures.dimension import Experiment, Sphere, read_experiment
from nm_core.activities.failures.dimension_story import dimension_claims
from nm_core.base.errors import InputError
from nm_core.methods.nelder_mead.starts import build_start


@pytest.mark.parametrize("adaptive", [False, True])
@pytest.mark.parametrize("n", [3, 8])
def test_a_checkpoint_is_scipys_state_within_that_budget(n, adaptive):
    sample = Experiment(n, 50, "relative").samples(n, adaptive=adaptive)[-1]

    def scipy(iterations):
        # The start's vertices tie, and NumPy's sort may order them otherwise, which only renames the axes.
        options = {"adaptive": adaptive, "maxiter": iterations + 1, "maxfev": 10**6, "xatol": 0, "fatol": 0}
        options["initial_simplex"] = np.array(build_start("relative", (1.0,) * n, [1.0]))
        return minimize(Sphere().double, np.ones(n), method="Nelder-Mead", options=options)

    assert sample.share == pytest.approx(scipy(sample.iterations).fun / n, rel=1e-6)
    assert scipy(sample.iterations).nfev <= 50 * n < scipy(sample.iterations + 1).nfev


def test_who_is_ahead_depends_on_the_run(monkeypatch):
    monkeypatch.setattr("nm_core.activities.failures.dimension.SIZES", (2, 16))
    monkeypatch.setattr("nm_core.activities.failures.dimension_story.SIZES", (2, 16))

    def names(n, initial):
        return [claim.name for claim in dimension_claims(Experiment(n, 50, initial))]

    assert names(16, "relative") == ["shares", "worsens", "adaptive-ahead"]
    assert names(2, "axes") == ["same", "worsens", "adaptive-behind"]


def test_a_run_goes_no_further_than_it_is_asked_and_resumes():
    descent = dimension.Descent(4, "regular", adaptive=True)
    early = descent.until(50)
    assert not descent.has_reached(100)
    assert descent.until(100)[:11] == early
    assert descent.until(100) == dimension.Descent(4, "regular", adaptive=True).until(100)


@pytest.mark.parametrize(("name", "text"), [("n", "1"), ("n", "65"), ("budget", "9999"), ("initial", "x")])
def test_work_past_the_limits_is_refused(name, text):
    with pytest.raises(InputError) as refusal:
        read_experiment({name: text})
    assert refusal.value.field == name
