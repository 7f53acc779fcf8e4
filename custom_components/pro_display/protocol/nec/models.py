"""Which manual covers which model."""

from enum import Flag, auto
import re


class Generation(Flag):
    """The models of one manual."""

    SPX = auto()
    UHD = auto()
    M1 = auto()
    M7 = auto()
    E = auto()
    """The Exx8, whose manual is known only from a third party's transcription."""
    OTHER = auto()
    """Every other model."""


SPX, UHD, M1, M7, E, OTHER = Generation
NONE = Generation(0)
OLDER = SPX | UHD
M = M1 | M7
SINCE_UHD = UHD | M
ALL = OLDER | M
NO_MANUAL = E | OTHER

# M401 to M521 are ten years older than the M431 to M651 that their names fall among.
_NAMES = {
    SPX: r"X461(UN|HB)|X431BT|P(40|46|52|70)1|[SM](40|46|52)1",
    # The X551UHD and the second series are not in the manual, but a published driver
    # treats them as the same.
    UHD: r"X(55|65|84|98)1UHD(-2)?",
    M1: r"M(43|49|55|65)1|ME(43|50|55|65)1",
    M7: r"M(75|86|98)1",
    E: r"E(32|43|49|55|65|75|86)8",
}
_BRAND = re.compile(r"^((SHARP|NEC|MULTISYNC|MULTEOS)[ /]*)*(LCD-)?")
_SERIES = re.compile(r"([CEMPSVX]|CB|M[AE]|U[NX]|WD)\d{3}(?!\d)|LCD\d{4}")
# Another maker's displays answer the same frames, but their opcodes mean other things.
_OTHER_MAKER = re.compile(r"\b(MDT|LDT|LM)\d")


def generation_of(model: str) -> Generation:
    """Return the generation of a model, spelled as the display gives it."""
    name = _bare(model)
    known = (g for g, names in _NAMES.items() if re.fullmatch(names, name))
    return next(known, OTHER)


def is_multisync(model: str) -> bool:
    """Return whether a name is formed as NEC forms them."""
    return _SERIES.match(_bare(model)) is not None


def is_another_makers(model: str) -> bool:
    """Return whether a name is known not to be NEC's."""
    return _OTHER_MAKER.search(model.upper()) is not None


def _bare(model: str) -> str:
    return _BRAND.sub("", model.upper())
