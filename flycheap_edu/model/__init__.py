"""The nouns of the paper: airports, costs, problems, steps and results."""
