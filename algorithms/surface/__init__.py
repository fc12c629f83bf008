"""Predicting a thermal image from a surface model and a photo, to take out what lies on the ground."""
