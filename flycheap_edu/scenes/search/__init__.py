"""The scenes of a search, with a file for each method."""
