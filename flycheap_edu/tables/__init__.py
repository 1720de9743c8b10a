"""Rows of text as names and coordinates."""
