"""What each step looks like and says, as plain data that needs no browser."""
