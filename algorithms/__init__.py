"""The numerical core: arrays and numbers in and out, on numpy and scipy alone."""
