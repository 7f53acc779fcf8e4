"""A wall's shape in one byte."""

from collections.abc import Mapping


def fits_wall(tiling: Mapping[str, int], row_length: int) -> bool:
    """Whether a position lies inside the wall. Geometry 0 bounds nothing."""
    if not (geometry := tiling["tiling_geometry"]):
        return True
    row, column = divmod(geometry - 1, row_length)
    return tiling["tiling_position"] <= (row + 1) * (column + 1)
