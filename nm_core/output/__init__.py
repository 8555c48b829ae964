"""A run for its readers: the player's recording, documents, JSON and CSV."""

from nm_core.narration.methods.nelder_mead.wording import coefficient_role
from nm_core.narration.render import Digits
from nm_core.narration.typeset import mathml
from nm_core.output.escaping import escape_markdown
from nm_core.output.recording import Recording, record
from nm_core.output.reports import course_tables, write_course_table, write_report
