"""The scenes of a real journey."""
