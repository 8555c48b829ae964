"""Race: several methods from one start, and what each pays to get down."""

from nm_core.activities.race.race import PRESETS, Race, run_race
from nm_core.activities.race.story import record_race

__all__ = ["PRESETS", "Race", "record_race", "run_race"]
