"""Figures and self-contained HTML. matplotlib, but no QGIS."""
