"""Measure the speed targets side by side. The exit status is 1 if one is missed."""

import argparse
import os
import platform
import sys
from importlib import import_module
from pathlib import Path

# Each is a module of this folder with `measure(options)`, which yields `Figure`s.
BENCHMARKS = (
    "core",
    "growth",
    "page",
    "no_server",
    "checker",
    "exercises",
    "marking",
    "stress",
    "neighbours",
    "load",
)


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="name", help=f"any of: {', '.join(BENCHMARKS)}")
    parser.add_argument(
        "--baseline",
        type=lambda text: Path(text).resolve(),
        default=Path(__file__).with_name("stock_stepper.py"),
        help='a Streamlit script with a "Next" button and a Plotly chart',
    )
    options = parser.parse_args()
    if unknown := [name for name in options.names if name not in BENCHMARKS]:
        parser.error(f"no benchmark is called {unknown[0]}; choose from: {', '.join(BENCHMARKS)}")
    if not options.baseline.is_file():
        parser.error(f"there is no file {options.baseline}")

    print(f"Python {platform.python_version()}, {os.cpu_count()} cores, baseline {options.baseline.name}")
    missed = False
    for name in options.names or BENCHMARKS:
        print(f"\n{name}", flush=True)
        for figure in import_module(f"tests.benchmarks.{name}").measure(options):
            print(figure, flush=True)
            missed |= not figure.is_met
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
