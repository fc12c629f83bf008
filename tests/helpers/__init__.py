"""What several tests and the benchmarks share. No tests are in here."""
