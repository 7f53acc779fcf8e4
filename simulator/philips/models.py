"""Displays to simulate.

The platforms are the manual's. A version is the one reported from that model where
there is a report, and otherwise one of its years.
"""

from typing import NamedTuple

from ..sicp.frames import Form


class Model(NamedTuple):
    """What follows from a model's name."""

    version: str
    platform: str
    lacks: frozenset[str] = frozenset()
    row_length: int = 15
    """How many columns a row counts for in the tiling geometry."""
    form: Form | None = None
    """Where it is not the one of its version."""
    failover_places: int = 14
    reports_schedule_page: bool = False
    """A schedule's report has the page in the high half of its first byte."""


DEFAULT = "55BDL4550D"
MODELS = {
    # Another driver sends this series 26 failover sources.
    DEFAULT: Model(
        "2.10", "BDL4550D 3.0", frozenset({"test_pattern"}), failover_places=26
    ),
    # A Q-Line, as a program for fleets of them finds it.
    "65BDL3550Q": Model(
        "2.09",
        "BDL3550Q",
        frozenset({"firmware", "cold_start", "smart_power", "test_pattern"}),
        reports_schedule_page=True,
    ),
    "32BDL3751T": Model("2.13", "BDL3751T", frozenset({"schedule"})),
    "BDL5570EL": Model("1.99", "Phoenix 2.0", frozenset({"pip"}), row_length=5),
    "BDL8470EU": Model(
        "1.88", "Himalaya 1.0", frozenset({"touch", "scan_conversion"}), row_length=5
    ),
    "BDL4675XU": Model("1.87", "Eagle"),
    "BDL4230E": Model("1.87", "Eagle", row_length=5),
    "BDL4771V": Model("1.7", "Eagle", row_length=5),
    "BDM4065UC": Model(
        "1.6",
        "BDM4065UC",
        frozenset({"temperature", "treble", "tiling"}),
        row_length=5,
        form=Form.A6,
    ),
}
