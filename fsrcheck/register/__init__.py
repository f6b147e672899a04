"""Feedback shift registers, from their definitions. Nothing here knows the lemmas of the paper."""
