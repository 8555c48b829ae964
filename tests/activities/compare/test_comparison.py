import csv
import json
import random
from itertools import combinations

import pytest

from nm_core.activities.compare.comparison import compare
from nm_core.activities.compare.entrants import enter
from nm_core.activities.compare.explain import explain
from nm_core.activities.compare.notation import false_friends, notation_rows
from nm_core.activities.compare.together import record_comparison
from nm_core.cli import main
from nm_core.conventions import MAIN, built_in_names, built_in_text, resolve_convention
from nm_core.narration.render import Digits, as_text

ROCHA = {"example": "rocha"}


def compared(problem, *keys):
    return compare(enter(problem, keys, resolve_convention))


def told(comparison):
    account = explain(comparison, comparison.splits[0])
    return ["|".join(as_text(line, Digits()) for line in side.lines) for side in account.sides]


def command(capsys, *words):
    status = main(["compare", *words])
    return status, *capsys.readouterr()


def test_rocha_shrinks_at_iteration_2_where_celes_contracts():
    comparison = compared(ROCHA, "rocha", "celes")
    assert (comparison.first_difference, comparison.splits[0].cause.kind) == (2, "rule")
    rocha, celes = told(comparison)
    assert "F(x_c) < F(X₂) ? 0.3555 > 0.1875|No. Shrink the simplex." in rocha
    assert "F(x_ic) < F₂ ? 0.3555 < 2|Yes. Keep x_ic." in celes


def test_a_coefficient_is_blamed_when_the_flowchart_is_the_same():
    # By hand: c = (0.5, 0) and r = (1, −1), so e = c + β(r − c) is (1.5, −2) or (2, −3).
    problem = {"f": "2y - x", "simplex": "(0, 0) (1, 0) (0, 1)", "max-iter": "3"}
    comparison = compared(problem, "nelder-mead", "paviani:beta=3,gamma=0.6")
    cause = comparison.splits[0].cause
    assert (comparison.first_difference, cause.kind, cause.moved) == (1, "coefficient", ("e",))
    ours, theirs = told(comparison)
    assert ours.startswith("β = 2|")
    assert "= (1.5, -2)|" in ours
    assert theirs.startswith("β = 3|")
    assert "= (2, -3)|" in theirs


def test_a_coefficient_is_blamed_when_it_turns_the_same_question_the_other_way():
    # e = (1.5, −2) beats r = (1, −1), but e = (2, −3) overshoots the valley at y = −1.9.
    problem = {"f": "(y + 1.9)^2", "simplex": "(0, 0) (1, 0) (0, 1)", "max-iter": "1"}
    comparison = compared(problem, "lagarias", "lagarias:chi=3")
    assert comparison.splits[0].cause.kind == "coefficient"
    ours, theirs = told(comparison)
    assert "0.01 < 0.81|Yes. Keep x_e." in ours
    assert "1.21 > 0.81|No. Keep x_r." in theirs


@pytest.mark.parametrize("order", [1, -1])
def test_one_flowchart_is_never_said_to_have_two_rules(order):
    # The worst value is 30.5. With α = 1, r = (5.5, 3.5) has 33.5; with α = ¾, r = (5.125, 2.5625) has 27.46.
    problem = {"f": "2(x - 1)^2 + y^2 - xy", "simplex": "(3.5, 0) (2.5, -4) (4.5, -0.5)", "max-iter": "1"}
    cause = compared(problem, *["rocha", "rocha:alpha=3/4,beta=1/4"][::order]).splits[0].cause
    assert (cause.kind, cause.moved) == ("coefficient", ("r",))


def test_an_equality_shows_the_question_that_has_less_in_one_course_and_at_most_in_the_other():
    # r = (1, −2) ties with the worst vertex (0, 2), at 4.
    problem = {"f": "y^2", "simplex": "(0, 0) (1, 0) (0, 2)", "max-iter": "1"}
    standard, reyes = told(compared(problem, "lagarias", "reyes-figueroa"))
    assert "f(x_r) < f(x₃) ? 4 = 4|No. Try the inside contraction." in standard
    assert "f(x_r) ≤ f(x_w) ? 4 = 4|Yes. Try the outside contraction." in reyes


def test_tied_vertices_in_another_order_are_the_same_simplex_until_the_order_matters(tmp_path, capsys):
    # Numbered points shrink oldest first. Here the two shrunk vertices tie, and so come out in other orders.
    numbered = tmp_path / "numbered.toml"
    numbered.write_text(
        'format = 1\nextends = "regular-simplex"\nname = "Numbered"\n[symbols]\nnumbered = "x^{(#)}"\n'
    )
    plain = tmp_path / "plain.toml"
    plain.write_text('format = 1\nextends = "regular-simplex"\nname = "Plain"\n[symbols]\nnumbered = ""\n')
    f = "x^2 + y^2 + max(0, x - 1) + 2 min(0, y)"
    problem = ["--f", f, "--simplex", "(0, 0) (2, 0) (0, 2)", "--max-iter", "4", "--format", "json"]
    _, out, _ = command(capsys, *problem, "--convention", str(numbered), "--convention", str(plain))
    report = json.loads(out)
    first, second = (run["iterations"][1] for run in report["runs"].values())
    assert first["operation"] == second["operation"] == "shrink"
    assert first["simplex"][1:] == second["simplex"][:0:-1]
    assert (report["first_difference"], report["partings"][0]["cause"]) == (2, "tie")


def test_rounding_after_one_run_leaves_exact_arithmetic_is_no_parting():
    # Both evaluate the same points, but the second is in doubles from its first expansion.
    problem = {"f": "(x - 10/3)^2 + 3(y - 1/7)^2", "start": "(1/3, 1/11)", "max-iter": "30"}
    comparison = compared(problem, "lagarias", "lagarias:chi=2 + sin(1) - sin(1)")
    exact, rounded = (e.solution.run.iterations[-1].simplex[0].x for e in comparison.entrants)
    assert exact != rounded
    assert comparison.first_difference is None


@pytest.mark.parametrize("rival", ["lagarias:chi=2 + sin(1) - sin(1)", "lagarias:rho=cos(1)/cos(1)"])
def test_rounding_is_blamed_once_the_simplex_is_as_small_as_its_errors(rival):
    comparison = compared({"example": "rosenbrock", "stop": "none"}, "lagarias", rival)
    assert comparison.first_difference > 80
    assert comparison.splits[0].cause.kind == "rounding"


def test_every_run_takes_the_first_ones_start_stop_and_tie_order():
    runs = compared({"example": "paviani"}, "paviani", "celes").entrants
    assert len({(e.solution.problem.start, e.solution.problem.options.stop.name) for e in runs}) == 1
    assert runs[1].solution.problem.options.stop.name == "centre-sigma"
    swapped = compared(ROCHA | {"ties": "0:132"}, "rocha", "celes").entrants
    assert [e.solution.run.iterations[0].simplex[-1].x for e in swapped] == [(-1, 1), (-1, 1)]


@pytest.mark.parametrize("seed", range(8))
def test_any_two_conventions_part_where_their_points_first_differ_and_both_sides_say_why(seed):
    pick = random.Random(seed)
    a, b, c, d = (pick.randint(1, 4) for _ in range(4))
    f = pick.choice([f"{a}(x - {b})^2 + {c}y^2 - xy", f"{a}|x - {b}| + |y + {c}| + |x - y|"])
    restart = pick.choice(["none", "oneill", "kelley"])
    problem = {"f": f, "start": f"(-{d}, 1)", "max-iter": "14", "eps": "0.1", "restart": restart}
    entrants = enter(problem, built_in_names(), resolve_convention)
    for pair in combinations(entrants, 2):
        points = [[sorted(v.x for v in it.simplex) for it in e.solution.run.iterations] for e in pair]
        expected = next((k for k, (p, q) in enumerate(zip(*points, strict=False)) if p != q), None)
        comparison = compare(pair)
        assert comparison.first_difference == expected
        if expected:
            assert comparison.splits[0].cause.kind != "rounding"
            assert comparison.splits[0].cause.kind == compare(pair[::-1]).splits[0].cause.kind
            assert all(told(comparison))
    recording = record_comparison(compare(entrants))
    assert len({step["at"] for step in recording["steps"]}) == len(recording["steps"])


def test_runs_that_reach_the_same_simplex_are_named_apart_from_the_rule_that_is_shown():
    standard, lecture = told(compared(ROCHA, "lagarias", "nelder-mead", "celes"))
    # Both find r worse than the worst vertex; the rules differ in what follows from that.
    assert "6 > 2|No. Try the inside contraction." in standard
    assert standard.endswith("Yes. Keep x_ic.|Also reaching this simplex: Celes.")
    assert lecture.endswith("6 > 2|No. Shrink the simplex.|This course calls it iteration 0.")


def test_gamma_expands_for_rocha_and_contracts_for_paviani():
    problems = [e.solution.problem for e in compared(ROCHA, "rocha", "paviani").entrants]
    rows = [[cell and as_text(cell, Digits()) for cell in row] for row in notation_rows(problems)]
    assert ["γ", "expands: 2", "contracts: 0.4"] in rows
    assert ["Inside contraction", "x_c = βX₃ + (1 - β)x̄, t = -0.5", None] in rows
    assert false_friends(problems) == ["β", "γ"]


def test_the_command_defaults_to_the_six_main_conventions_and_reports_each_as_run_does(capsys):
    report = json.loads(command(capsys, "--example", "rocha", "--format", "json")[1])
    assert (report["format"], report["first_difference"], tuple(report["runs"])) == (1, 1, MAIN)
    main(["run", "--example", "rocha", "--convention", "celes", "--format", "json"])
    assert report["runs"]["celes"] == json.loads(capsys.readouterr().out)


def test_the_whole_text_is_the_key_and_equal_coefficients_never_part(capsys):
    keys = ["paviani:beta=2,gamma=0.5", "nelder-mead"]
    flags = [word for key in keys for word in ("--convention", key)]
    report = json.loads(command(capsys, "--example", "paviani", *flags, "--format", "json")[1])
    assert (list(report["runs"]), report["first_difference"]) == (keys, None)


def test_one_convention_alone_has_no_difference(capsys):
    flags = ["--example", "rocha", "--convention", "celes"]
    report = json.loads(command(capsys, *flags, "--format", "json")[1])
    assert (list(report["runs"]), report["first_difference"]) == (["celes"], None)
    assert "never part" not in command(capsys, *flags)[1]


def test_a_conventions_own_name_stays_text_in_every_format(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = built_in_text("celes").replace('name = "Celes"', r"name = '<b>{0}</b> \input & 50%'")
    (tmp_path / "=mine.toml").write_text(text, encoding="utf-8")
    flags = ["--example", "rocha", "--convention", "rocha", "--convention", "=mine.toml", "--format"]
    reports = {name: command(capsys, *flags, name)[1] for name in ("text", "markdown", "latex", "csv")}
    assert "They first part at iteration 2" in reports["text"]
    assert r"<b>{0}</b> \input & 50% → Inside contraction" in reports["text"]
    assert "<b>" not in reports["markdown"]
    assert r"\textbackslash{}input \& 50\%" in reports["latex"]
    last_row = list(csv.reader(reports["csv"].splitlines()))[-1]
    assert last_row == ["'=mine.toml", "2", "Inside contraction", "9", "1", "0", "0", "2"]


@pytest.mark.parametrize(
    ("keys", "complaint"),
    [
        (["rocha", "celez"], "Did you mean “celes”?"),
        (["rocha", "paviani:beta=0.5"], "paviani:beta=0.5: β = 0.5 is out of range"),
        (["rocha", "paviani:beta"], "needs a name and a value"),
        (["rocha"] * 17, "At most 16"),
    ],
)
def test_bad_conventions_are_refused_by_name(capsys, keys, complaint):
    status, out, error = command(capsys, "--example", "rocha", *(f"--convention={key}" for key in keys))
    assert (status, out) == (2, "")
    assert error.startswith("nm-lab: --convention: ")
    assert complaint in error
