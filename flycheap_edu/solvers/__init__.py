"""One loop, and a structure for each section of the paper."""
