"""The When it fails page."""
