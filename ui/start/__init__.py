"""The small dialog that starts a survey."""
