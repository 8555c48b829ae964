"""Nelder–Mead Lab: the entry point for Streamlit."""

from pages.ui.shell import run_app

run_app()
