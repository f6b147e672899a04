"""Algorithms 1 and 2, each twice: as its pseudocode reads and as its figures draw it."""
