"""Ground under measured weather: the record, the model that it drives, and the fit of the exchange with the air."""
