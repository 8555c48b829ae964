"""Any method of two variables on one problem: a race from one start, or a map of many."""
