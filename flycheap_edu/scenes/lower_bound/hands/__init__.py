"""Theorem 3.1, built with the learner's own hands: six stages, free editing and four challenges."""
