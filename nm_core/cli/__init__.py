"""The `nm-lab` command."""

from nm_core.cli.entry import main

__all__ = ["main"]
