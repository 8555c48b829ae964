"""Hand-worked tables, in whatever layout and format they come."""

from nm_core.tables.cells import read_entry, read_written_point
from nm_core.tables.grid import read_grid
from nm_core.tables.roles import ROLES
from nm_core.tables.table import Table, read_table

__all__ = ["ROLES", "Table", "read_entry", "read_grid", "read_table", "read_written_point"]
