"""Results that go beyond the paper: smaller reductions, an explicit family, an upper bound, and the search problems."""
