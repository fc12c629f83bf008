"""The Processing algorithms. They read parameters, stream tiles through the core and hold no mathematics.

Modules that need scipy or matplotlib, and large ones that serve one algorithm, are imported when it runs. So the plugin
loads quickly, and loads at all where those packages are missing.
"""
