"""Geometry on arrays of points. It knows nothing of searching or drawing."""
