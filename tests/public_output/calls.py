"""Record the command line and the library, each in one process of the checkout's code."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.public_output import api_cases, cli_cases, inputs


def record_cli(checkout):
    lines = list(dict.fromkeys(" ".join(line.split()) for line in cli_cases.cases()))
    return zip(lines, _outputs(checkout, "cli", lines), strict=True)


def record_api(checkout):
    calls = list(api_cases.cases())
    return zip(map(json.dumps, calls), _outputs(checkout, "api", calls), strict=True)


def _outputs(checkout, part, cases):
    settings = {"PYTHONPATH": str(checkout), "PYTHONDONTWRITEBYTECODE": "1", "COLUMNS": "100"}
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copytree(inputs.HANDED_IN, scratch, dirs_exist_ok=True)
        for name, text in inputs.FILES.items():
            Path(scratch, name).write_text(text, encoding="utf-8")
        worker = subprocess.run(
            [sys.executable, "-P", Path(__file__).with_name("worker.py"), part, scratch],
            input=json.dumps(cases).encode(),
            stdout=subprocess.PIPE,
            cwd=checkout,
            env=os.environ | settings,
            check=True,
        )
    return map(json.loads, worker.stdout.splitlines())
