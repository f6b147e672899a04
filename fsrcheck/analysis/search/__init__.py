"""Questions that can be answered at any number of stages: by many cases at once on integers, and by Z3."""
