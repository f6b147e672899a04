"""Following a paper's LaTeX source: which statements have no claim, and which claims have a changed passage."""
