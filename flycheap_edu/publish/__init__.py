"""Things to print and hand out."""
