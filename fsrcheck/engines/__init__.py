"""One module per method: obligations in, evidence out. Nothing here knows the paper."""
