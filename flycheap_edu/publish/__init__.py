"""Things to print, hand out and take away."""
