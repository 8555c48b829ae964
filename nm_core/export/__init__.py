"""Writes the lab that runs in a browser with no server: as a site, or as one file."""

from nm_core.export.course import Course
from nm_core.export.lab import make_lab
from nm_core.export.one_file import NOT_IN_ONE_FILE, one_file, refuse_foreign_file
from nm_core.export.site import refuse_foreign_folder, site_files, stale_files
