"""Running tasks in processes that can be killed. A task is plain data."""
