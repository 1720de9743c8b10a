"""The scenes of the cheapest-path map."""
