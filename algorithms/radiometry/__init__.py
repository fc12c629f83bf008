"""From raw signal to temperature, reflectance, albedo and emissivity."""
