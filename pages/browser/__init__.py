"""Runs the pages in the reader's browser: the small part of Streamlit that they use, with no server."""
