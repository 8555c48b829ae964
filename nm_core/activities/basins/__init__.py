"""Many starts: one method from every cell of a grid, and the minimum that each run reaches."""

from nm_core.activities.basins.basins import PRESETS, OpenRun, Survey, open_run, read_survey
from nm_core.activities.basins.grid import GRID_DEFAULTS
from nm_core.activities.basins.map_view import map_data

__all__ = ["GRID_DEFAULTS", "PRESETS", "OpenRun", "Survey", "map_data", "open_run", "read_survey"]
