"""Many starts: one method from every cell of a grid, and the minimum that each run reaches."""

from nm_core.activities.basins.basins import PRESETS, OpenRun, Survey, open_run, survey_of
from nm_core.activities.basins.grid import GRID_DEFAULTS
from nm_core.activities.basins.map_view import map_data
