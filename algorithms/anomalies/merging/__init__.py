"""Listing each thing once, whichever detectors and images have found it."""
