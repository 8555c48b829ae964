"""The methods that courses teach beside Nelder–Mead. Each yields its turns to `nm_core.driver`."""
