"""How a band's stored numbers become values."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from osgeo import gdal


@dataclass(frozen=True)
class Coding:
    """Asked for once, since every call to GDAL makes threads change turns."""

    nodata: np.ndarray
    masked: bool
    signed_bytes: bool
    scale: float
    offset: float

    @classmethod
    def of(cls, band: gdal.Band, ranges: list[tuple[float, float]], read_type: type) -> Coding:
        nodata, flags = band.GetNoDataValue(), band.GetMaskFlags()
        if nodata is not None and not np.isnan(nodata):
            ranges = [*ranges, (nodata, nodata)]
        with np.errstate(over="ignore"):
            limits: np.ndarray = np.array(ranges).astype(np.float32 if band.DataType == gdal.GDT_Float32 else read_type)
        masked = flags not in (gdal.GMF_ALL_VALID, gdal.GMF_NODATA) and not flags & gdal.GMF_ALPHA
        # Before it had a type for them, GDAL read signed bytes as unsigned and left a note.
        signed = int(gdal.VersionInfo()) < 3070000 and band.GetMetadataItem("PIXELTYPE", "IMAGE_STRUCTURE")
        return cls(limits, masked, signed == "SIGNEDBYTE", band.GetScale() or 1, band.GetOffset() or 0)

    @property
    def scaled(self) -> bool:
        return (self.scale, self.offset) != (1, 0)

    def decode(self, raw: np.ndarray) -> None:
        if self.signed_bytes:
            raw[raw > 127] -= 256
        for low, high in self.nodata:
            np.putmask(raw, raw == low if low == high else (raw >= low) & (raw <= high), np.nan)
        if self.scaled:
            raw *= self.scale
            raw += self.offset
