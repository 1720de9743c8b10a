"""The tasks that the lessons set, with their hints and checks."""
