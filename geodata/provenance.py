"""What every raster records of how it was made."""

from __future__ import annotations

import configparser
import json
from functools import lru_cache
from pathlib import Path
from typing import Any


@lru_cache(maxsize=1)
def version() -> str:
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read(Path(__file__).parent.parent / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]


def provenance(algorithm: str, settings: dict[str, Any]) -> dict[str, str]:
    """Metadata items, from an algorithm's id and its parameters by their keys."""
    return {
        "THERMOPROSPECT_ALGORITHM": f"thermoprospect:{algorithm}",
        "THERMOPROSPECT_VERSION": version(),
        "THERMOPROSPECT_PARAMETERS": json.dumps(settings, ensure_ascii=False),
    }
