"""One display's kept backups: which stay, and which is meant when none is named.

A display outlasts its panels. Each panel's automatic backups replace only its own, and
those of a replacement are provisional until it has been given a backup, so that a
factory-fresh picture never takes the place of the one that is wanted.
"""

from dataclasses import asdict, dataclass, field, replace
from datetime import datetime
from itertools import count
from typing import Any, Self

from homeassistant.util import dt as dt_util

from ..coordinator import DisplayCoordinator
from ..identity import stored
from ..protocol.controls import SOURCE
from ..protocol.driver import bare_model, real_serial
from ..protocol.errors import OtherScope, Refused
from ..wording import invalid, phrase
from .format import contents
from .reading import Reading

MAX_NAME = 64
MAX_NAMED = 20
MAX_AUTOMATIC = 5


def parse_name(name: str | None) -> str | None:
    """Return a backup's name as it is kept, if one was given."""
    if name is None:
        return None
    name = name.strip()
    if not 0 < len(name) <= MAX_NAME or not name.isprintable():
        raise invalid("backup_name", longest=MAX_NAME)
    return name


@dataclass(frozen=True)
class Hardware:
    """The hardware that a display is, as far as it says."""

    model: str | None
    serial: str | None
    announced: str | None

    @classmethod
    def of(cls, coordinator: DisplayCoordinator) -> Self:
        """Return the panel that the user has accepted."""
        identity = stored(coordinator.subentry)
        return cls(
            bare_model(identity.model) or None,
            real_serial(identity.serial),
            coordinator.config_entry.unique_id,
        )

    def matches(self, other: Hardware) -> bool:
        """Return whether nothing that both have said tells two panels apart."""
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return all(None in pair or pair[0] == pair[1] for pair in pairs)


@dataclass(frozen=True)
class Kept:
    """A backup, and what is known about it."""

    name: str
    made: datetime
    """When it was read, or an automatic one was last found to be still true."""
    automatic: bool
    whole: bool
    provisional: bool
    panel: Hardware
    backup: dict[str, Any]

    def summary(self) -> dict[str, Any]:
        """Return what an action's response says about it."""
        return {
            "name": self.name,
            "made": self.made.isoformat(),
            "automatic": self.automatic,
            "whole": self.whole,
            "vendor": self.backup["vendor"],
            "model": self.backup["model"],
            "serial_number": self.panel.serial,
            "unread": self.backup["unread"],
        }


@dataclass
class History:
    """A display's backups, newest first."""

    backups: list[Kept] = field(default_factory=list)
    restored_to: Hardware | None = None
    """The panel that was last given one of them."""

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> Self:
        """Return the history that was stored."""
        backups = [
            Kept(
                **row
                | {
                    "made": datetime.fromisoformat(row["made"]),
                    "panel": Hardware(**row["panel"]),
                }
            )
            for row in data["backups"]
        ]
        return cls(backups, data["restored_to"] and Hardware(**data["restored_to"]))

    def as_data(self) -> dict[str, Any]:
        """Return the history as it is stored."""
        return {
            "backups": [
                vars(kept)
                | {"made": kept.made.isoformat(), "panel": asdict(kept.panel)}
                for kept in self.backups
            ],
            "restored_to": self.restored_to and asdict(self.restored_to),
        }

    @property
    def default(self) -> Kept | None:
        """The newest backup, of those that are not provisional and whole if any are."""
        return min(
            self.backups, key=lambda k: (k.provisional, not k.whole), default=None
        )

    def named(self, name: str) -> Kept | None:
        """Return the backup of a name, whatever its case."""
        name = name.casefold()
        return next((k for k in self.backups if k.name.casefold() == name), None)

    def check_room(self, name: str | None, display: str) -> None:
        """Raise if there is no room for a user's backup under a name."""
        old = self.named(name) if name else None
        if sum(not k.automatic and k is not old for k in self.backups) >= MAX_NAMED:
            raise invalid("too_many_backups", display=display, limit=MAX_NAMED)

    def add(
        self, reading: Reading, panel: Hardware, name: str | None, display: str
    ) -> Kept:
        """Keep a user's backup, in place of any that has its name."""
        self.check_room(name, display)
        kept = self._new(reading, panel, name or self._free_name(_now_as_text()))
        if old := self.named(kept.name):
            if old.whole and not kept.whole:
                raise invalid("backup_not_whole", display=display, name=old.name)
            self.backups.remove(old)
        self.backups.insert(0, kept)
        return kept

    def add_automatic(self, reading: Reading, panel: Hardware) -> Kept:
        """Keep an automatic backup if it differs, and drop those that it outdates."""
        name = self._free_name(phrase("automatic_backup", time=_now_as_text()))
        provisional = self.awaits_restore(panel)
        kept = replace(
            self._new(reading, panel, name), automatic=True, provisional=provisional
        )
        own = [k for k in self.backups if k.automatic and k.panel.matches(panel)]
        outdated = [k for k in own if not k.whole]
        if kept.whole:
            whole = [k for k in own if k.whole]
            new = contents(kept.backup).items()
            # A refusal may be for now only, so the backup that has more stands.
            if same := next(
                (k for k in whole if new <= contents(k.backup).items()), None
            ):
                kept = replace(same, made=kept.made, provisional=provisional)
                whole.remove(same)
                outdated.append(same)
            outdated += whole[MAX_AUTOMATIC - 1 :]
        self.backups = [kept, *(k for k in self.backups if k not in outdated)]
        return kept

    def _new(self, reading: Reading, panel: Hardware, name: str) -> Kept:
        return Kept(
            name=name,
            made=dt_util.utcnow(),
            automatic=False,
            whole=self._is_whole(reading, panel),
            provisional=False,
            panel=panel,
            backup=reading.backup,
        )

    def _is_whole(self, reading: Reading, panel: Hardware) -> bool:
        """Return whether a reading has all that its panel gives on that source.

        A refusal is an answer. Some displays ignore what they lack instead, so other
        failures count only for what the panel has given before.
        """
        if any(isinstance(err, OtherScope) for err in reading.missing.values()):
            return False
        failed = {k for k, e in reading.missing.items() if not isinstance(e, Refused)}
        source = reading.backup["settings"].get(SOURCE)
        for kept in self.backups:
            settings = kept.backup["settings"]
            comparable = source in (None, settings.get(SOURCE))
            if kept.whole and comparable and kept.panel.matches(panel):
                return failed.isdisjoint({*settings, *kept.backup})
        return True

    def awaits_restore(self, panel: Hardware) -> bool:
        """Return whether a panel is a replacement that has been given no backup."""
        if self.restored_to and self.restored_to.matches(panel):
            return False
        default = self.default
        return default is not None and not default.panel.matches(panel)

    def _free_name(self, name: str) -> str:
        names = (name if n == 1 else f"{name} ({n})" for n in count(1))
        return next(each for each in names if not self.named(each))


def _now_as_text() -> str:
    return f"{dt_util.now():%Y-%m-%d %H:%M}"
