"""Results in, documents out. Nothing here knows the paper."""
