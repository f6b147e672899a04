"""Finished checks, kept under a key of all that they depend on."""
