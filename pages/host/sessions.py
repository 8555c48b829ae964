"""Streamlit's store of sessions."""

from importlib import import_module


def drop_expired_sessions() -> int:
    """How many are left, or 0 without the hook. Streamlit drops them only when the next browser leaves."""
    try:
        manager = import_module("streamlit.runtime").Runtime.instance()._session_mgr
        with manager._storage_lock:
            manager._session_storage._cache.expire()
        return len(manager.list_sessions())
    except (ImportError, AttributeError, TypeError):
        return 0
