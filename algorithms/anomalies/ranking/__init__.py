"""What speaks for and against a mark, and so the order of the list."""
