"""Where airports come from."""
