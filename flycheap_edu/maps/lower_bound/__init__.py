"""Theorem 3.1: its parameters, its proof and its count of faces."""
