"""The keyboard inside a popover of buttons."""

from pages.host.views import mount


def lead_focus(content: str) -> None:
    """Call it last in an open popover. The focus goes to the top again whenever `content` changes."""
    mount("hosts/streamlit/popover.js", f"menu-focus-{content}", {})
