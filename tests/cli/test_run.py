import json
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from nm_core.cli import main

MANUAL = (Path(__file__).parents[2] / "docs/reference/command-line.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("line", re.findall("^nm-lab (run .*)", MANUAL, re.MULTILINE))
def test_the_manuals_commands_succeed(line, capsys):
    assert main(shlex.split(line)) == 0
    assert capsys.readouterr().err == ""


def test_values_may_begin_with_a_minus_sign(capsys):
    main(shlex.split("run --f -x^2 --start -1.5,1 --size -1 --max-iter 0 --format json"))
    assert json.loads(capsys.readouterr().out)["best"] == {"x": [-2.5, 1], "f": -6.25}


def test_a_convention_may_be_a_file(tmp_path, capsys):
    path = tmp_path / "course.toml"
    path.write_text('extends = "rocha"\nname = "Métodos"', encoding="utf-16")
    assert main(["run", "--example", "rocha", "--convention", str(path)]) == 0
    assert "Convention: Métodos." in capsys.readouterr().out


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("run", "--f: Give a formula"),
        ("rnu", "Unknown command"),
        ("run --f", "needs a value"),
        ("run --f x --colour red", "--colour"),
        ("run --f x+*y", "--f: "),
        ("run --example rocah", "Did you mean “rocha”"),
        ("run --f x --convention missing.toml", "Cannot read"),
        ("run --f x --eps -1", "--eps: "),
        ("run --f x --max-iter 999999", "--max-iter: "),
        ("run --f x --start 1e200,0", "--start: "),
        ("run --f x --size 1e200", "--size: "),
        ("run --f x --start 1e20,1 --arithmetic double", "--size: .*too small"),
        ("run --f x --start 0,0 --simplex '(0,0) (1,0) (0,1)'", "not both"),
        ("run --f x --lang xx", "--lang: "),
        ("--port 99999", "--port: "),
    ],
)
def test_bad_input_gives_status_2_and_one_message(line, cause, capsys):
    assert main(shlex.split(line)) == 2
    out, err = capsys.readouterr()
    assert (out, len(re.findall("^nm-lab: ", err, re.MULTILINE))) == ("", 1)
    assert re.search(cause, err)


def test_the_process_exits_with_the_commands_status():
    result = subprocess.run([sys.executable, "-m", "nm_core", "run"], capture_output=True, check=False)
    assert (result.returncode, result.stderr.count(b"\n")) == (2, 1)
