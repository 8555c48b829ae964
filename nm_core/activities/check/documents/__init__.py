"""Any file or pasted text, as sheets of lines and cells. Nothing here knows what the numbers mean."""

from nm_core.activities.check.documents.formats import read_document
from nm_core.activities.check.documents.sheet import UNREAD_PICTURE, Row, Sheet

__all__ = ["UNREAD_PICTURE", "Row", "Sheet", "read_document"]
