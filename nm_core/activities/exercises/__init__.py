"""Problems fit for pencil and paper: finding them, their codes, and their sheets."""
