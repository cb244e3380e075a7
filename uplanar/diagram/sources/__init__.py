"""Styled graphs from every kind of input. ``loading.py`` chooses among the modules here."""
