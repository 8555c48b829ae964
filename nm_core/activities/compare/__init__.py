"""Compare conventions: one problem under several of them, and where and why their runs part."""

from nm_core.activities.compare.entrants import split_key
from nm_core.activities.compare.report import write_comparison
from nm_core.activities.compare.rivals import (
    CLASSICS,
    comparison_of,
    own_key,
    request_of,
    rivals_of,
    rivals_on_offer,
    set_rival_coefficients,
    set_rivals,
)
from nm_core.activities.compare.together import record_comparison
