"""Running an audit, and comparing it with another."""
