"""Your course: editing a convention's file."""

from nm_core.activities.course.editing import Reply, record_rule, take_edit, text_to_edit
