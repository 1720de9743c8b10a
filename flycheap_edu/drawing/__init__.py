"""A kit for pictures and panels as plain data. It knows nothing of airports."""
