"""The scenes of a race between methods."""
