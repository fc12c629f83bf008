"""Finding and removing drift and parallel stripes."""
