"""The exercises, with their checks and model answers, and handing out the lessons."""
