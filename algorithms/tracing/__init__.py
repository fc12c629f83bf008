"""Drawing the plan of a site: a small network marks walls, ditches and pits, and these become lines and things."""
