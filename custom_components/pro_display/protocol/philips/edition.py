"""Which of the manuals' variations a display follows, as its profile shows."""

from dataclasses import dataclass, field
import re

from ..controls import Choice
from ..driver import Profile
from ..sicp.frames import Form
from ..sicp.sources import REPORTED, named
from . import sources
from .forms import FORM
from .sources import Numbering

# Facts and lists in a profile. A version is in hundredths: 1.6 is 160.
VERSION = "version"
MODEL = "model"
PLATFORM = "platform"
NUMBERING = "numbering"
INPUTS = "inputs"
WIDE_WALL = "wide_wall"

OLDEST, NEWEST = 160, 210
LAST_PAIRS = 187

_VERSION = re.compile(r"(\d)\.(\d\d?)")
_ZERO_BEZEL = re.compile(r"BDL\d{4}X")
_CHALLENGER = re.compile(r"CHALLENGER|BDL(3010Q|3510Q|4510D|3017P)")
_PHOENIX_2 = re.compile(r"PHOENIX\D*2|BDL\d\d(70EL|90VL|30QL|35QL)")


@dataclass(frozen=True, kw_only=True)
class Edition:
    """Everything that decides a display's rows."""

    version: int = NEWEST
    numbering: Numbering = Numbering.CODES
    sources: Choice = field(default_factory=lambda: sources.CODES, hash=False)
    phoenix_2: bool = False
    """The Phoenix 2 platform has ranges of its own."""
    dragon: bool = False
    """The Dragon platform reports a second temperature that it does not measure."""
    challenger: bool = True
    """The Challenger platform has one more level of noise reduction."""
    crd50: bool = False
    """The CRD50 module rotates its picture either way."""
    wide_wall: bool | None = True
    """Whether a wall's size counts in rows of 15, not 5. None until that is known."""


def parse_version(text: str | None) -> int | None:
    """Return the version in a label such as `V1.87`."""
    match = _VERSION.search(text or "")
    return int(match[1] + match[2].ljust(2, "0")) if match else None


def numbering_of(version: int, *, headed: bool) -> Numbering:
    """Return the numbering of a version, in the headed form of frame or a plain one.

    The tables of SICP 1.6 fit the BDM4065UC, whose frames are headed. The examples
    beside them are plain frames, and have the numbers of 1.87.
    """
    if version > LAST_PAIRS:
        return Numbering.CODES
    return Numbering.PAIRS_16 if headed else Numbering.PAIRS_187


def edition_of(profile: Profile) -> Edition | None:
    """Return a display's edition, once it has given its version."""
    if not isinstance(version := profile.fact(VERSION), int):
        return None
    numbering = numbering_of(version, headed=profile.fact(FORM) == Form.HEADED.value)
    if version < LAST_PAIRS and (shown := profile.fact(NUMBERING)):
        numbering = Numbering(str(shown))
    documented = sources.documented(numbering, version)
    own = *(profile.items(INPUTS) or documented), *profile.items(REPORTED)
    table = sources.table(numbering)
    in_order = *(code for code in table.codes.values() if code in own), *own
    names = f"{profile.fact(MODEL)} {profile.fact(PLATFORM)}".upper()
    return Edition(
        version=version,
        numbering=numbering,
        sources=named(table, in_order),
        phoenix_2=bool(_PHOENIX_2.search(names)),
        dragon="DRAGON" in names,
        challenger=bool(_CHALLENGER.search(names)),
        crd50="CRD50" in names,
        wide_wall=_has_wide_wall(profile, version, names),
    )


def _has_wide_wall(profile: Profile, version: int, names: str) -> bool | None:
    """Return `wide_wall`. Between 1.6 and 2.10 no manual says which models have it."""
    if version >= NEWEST or _ZERO_BEZEL.search(names):
        return True
    if isinstance(shown := profile.fact(WIDE_WALL), bool):
        return shown
    return False if version <= OLDEST else None
