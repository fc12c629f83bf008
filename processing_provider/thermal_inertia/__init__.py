"""The Thermal inertia group."""
