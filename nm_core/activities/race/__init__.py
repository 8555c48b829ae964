"""Race: several methods from one start, and what each pays to get down."""

from nm_core.activities.race.race import PRESETS, run_race
from nm_core.activities.race.story import record_race
