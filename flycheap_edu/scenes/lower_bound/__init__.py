"""The scenes of Theorem 3.1."""
