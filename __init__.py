"""ThermoProspect: disturbed ground in airborne and drone thermal surveys.

Free software under the GNU General Public License, version 2 or (at your option) any later version.
"""

from __future__ import annotations

from typing import Any

from . import moved_modules

moved_modules.install()


def classFactory(iface: Any) -> Any:
    """Called by QGIS; `iface` is None when it runs without a window."""
    from .plugin import ThermoProspectPlugin

    return ThermoProspectPlugin(iface)
