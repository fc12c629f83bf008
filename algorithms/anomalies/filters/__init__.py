"""The filters that find pits, rings, lines and patterns in one tile."""
