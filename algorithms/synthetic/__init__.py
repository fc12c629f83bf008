"""The synthetic sample survey: an invented landscape, heated and cooled by a conduction model."""
