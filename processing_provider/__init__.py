"""The Processing algorithms. They read parameters, stream tiles through the core and hold no mathematics.

Modules that need scipy or matplotlib are imported when an algorithm runs, so that the plugin loads quickly, and
loads at all where those are missing.
"""
