"""Read into a display's profile what decides its rows and its operations."""

from ..driver import Conversation, unless_refused
from ..sicp.driver import SicpDriver
from ..sicp.schedules import GET_SCHEDULE
from . import edition, sources
from .identification import GET_PLATFORM, GET_PLATFORM_VERSION, GET_VERSION
from .sources import Numbering

# Facts in a profile: what has answered a read, and is not a row.
SCHEDULES = "schedules"
SCHEDULE_BRIGHTNESS = "schedule_brightness"

GET_SOURCE = b"\xad"
GET_INPUTS = b"\xab"
GET_SCHEDULE_BRIGHTNESS = b"\x7c"


def read_edition(driver: SicpDriver) -> Conversation[None]:
    """Note the platform and the inputs. The version is last, as it enables the rows."""
    profile = driver.profile
    version = edition.parse_version((yield from driver.ask_text(GET_VERSION)))
    if version is None:
        version = yield from _infer_version(driver)
    platform = [(yield from driver.ask_text(GET_PLATFORM))]
    if version >= 197:
        platform.append((yield from driver.ask_text(GET_PLATFORM_VERSION)))
    if all(platform) or not profile.fact(edition.PLATFORM):
        profile.note(edition.PLATFORM, " ".join(filter(None, platform)))
    if version >= 205 and (
        inputs := (yield from unless_refused(driver.ask(GET_INPUTS)))
    ):
        profile.add(edition.INPUTS, inputs[1 : 1 + inputs[0]])
    profile.note(edition.VERSION, version)


def read_schedules(driver: SicpDriver, version: int) -> Conversation[None]:
    """Note whether there are schedules, and whether they have a brightness."""
    for fact, since, query in (
        (SCHEDULES, 186, GET_SCHEDULE),
        (SCHEDULE_BRIGHTNESS, 209, GET_SCHEDULE_BRIGHTNESS),
    ):
        wanted = version >= since and not driver.profile.fact(fact)
        if wanted and (yield from unless_refused(driver.ask(query + b"\x01"))):
            driver.profile.note(fact, True)


def _infer_version(driver: SicpDriver) -> Conversation[int]:
    """Return the version last given, or the oldest that fits the source's report."""
    if isinstance(noted := driver.profile.fact(edition.VERSION), int):
        return noted
    report = yield from driver.ask(GET_SOURCE)
    if not sources.is_old(report):
        return edition.LAST_PAIRS + 1
    newer = sources.numbering_in(report) is Numbering.PAIRS_187
    return edition.LAST_PAIRS if newer else edition.OLDEST
