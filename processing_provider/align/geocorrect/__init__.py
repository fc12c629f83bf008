"""Geocorrection of scanner strips."""
