"""The cheapest-path map, and the construction that makes it quadratic."""
