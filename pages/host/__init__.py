"""Every use of Streamlit's private API, and the one way to mount a view."""

from typing import TYPE_CHECKING, Any

# What st.container and st.columns return. Streamlit has no public name for it.
if TYPE_CHECKING:
    from streamlit.delta_generator import DeltaGenerator as Container
else:
    Container = Any

__all__ = ["Container"]
