"""AND/OR/NOT circuits, and the abstract bit that every construction is written over."""
