"""Widgets and solvers for the paper Fly Cheaply."""
