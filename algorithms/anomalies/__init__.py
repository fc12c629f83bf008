"""Finding pits, rings and lines against their local background."""
