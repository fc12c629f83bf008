"""Whole jobs from file to file. The Processing algorithms and `api.py` both call these, so their results agree."""
