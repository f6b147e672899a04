"""Claims: declaring, loading and running them, and the results. Nothing here knows the paper."""
