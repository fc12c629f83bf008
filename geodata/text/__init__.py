"""Reading users' text: encodings, separators, numbers, times and tables."""
