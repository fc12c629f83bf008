"""The one-step survey, which only calls other algorithms and gathers their results."""
