"""python -m tests.public_output record CHECKOUT FOLDER | compare FOLDER FOLDER | against REVISION"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.browser.server import ROOT
from tests.public_output import records
from tests.public_output.calls import record_api, record_cli
from tests.public_output.visits import record_pages

PARTS = {"cli": record_cli, "api": record_api, "pages": record_pages}


def record(checkout, folder, only):
    for part in only or PARTS:
        count = records.write(folder, part, PARTS[part](checkout.resolve()))
        print(f"{part}: recorded {count} cases of {checkout}", file=sys.stderr)
    return 0


def against(revision, only):
    with tempfile.TemporaryDirectory() as name:
        checkout, before, after = (Path(name, part) for part in ("checkout", "before", "after"))
        checkout.mkdir()
        archive = subprocess.run(["git", "archive", revision], cwd=ROOT, stdout=subprocess.PIPE, check=True)
        subprocess.run(["tar", "-x"], cwd=checkout, input=archive.stdout, check=True)
        record(checkout, before, only)
        record(ROOT, after, only)
        return records.compare(before, after)


def main():
    parser = argparse.ArgumentParser("python -m tests.public_output")
    commands = parser.add_subparsers(required=True)
    for action, summary, operands in (
        (record, "record the output of a checkout", {"checkout": Path, "folder": Path}),
        (records.compare, "show where two records differ", {"before": Path, "after": Path}),
        (against, "compare the working tree with a revision", {"revision": str}),
    ):
        command = commands.add_parser(action.__name__, help=summary)
        command.set_defaults(action=action)
        for name, kind in operands.items():
            command.add_argument(name, type=kind)
        if action is not records.compare:
            command.add_argument("--only", choices=PARTS, action="append")
    arguments = vars(parser.parse_args())
    return arguments.pop("action")(**arguments)


if __name__ == "__main__":
    sys.exit(main())
