"""Record what users see of any revision, and compare two records: the proof that a change shows nowhere.

Only the command line, `nm_core.api` and page sessions are used. The cases name everything outright, since
a list taken from the code under test would shrink with it.
"""
