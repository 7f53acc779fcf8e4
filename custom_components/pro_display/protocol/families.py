"""The families that are supported. A new one is added here."""

from . import iiyama, lg, mitsubishi, nec, philips, planar, qbtm, samsung, sony
from .family import Family

FAMILIES: dict[str, Family] = {
    family.key: family
    for family in (
        sony.FAMILY,
        mitsubishi.FAMILY,
        planar.FAMILY,
        qbtm.FAMILY,
        nec.FAMILY,
        iiyama.FAMILY,
        philips.FAMILY,
        samsung.FAMILY,
        lg.FAMILY,
    )
}
