"""The files that users bring and keep: GCPs, loggers, spectra, curves, coefficients and traverses."""
