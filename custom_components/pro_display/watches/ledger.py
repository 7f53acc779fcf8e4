"""The problems whose recovery is yet to be reported, kept over a restart."""

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.singleton import singleton
from homeassistant.helpers.storage import Store
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN

type Rows = list[list[str]]

_NAME = f"{DOMAIN}.problems"
KEY: HassKey[Ledger] = HassKey(_NAME)
_SAVE_DELAY = 1


class Ledger:
    """Problems by the registry ID of a display's player, then by the criteria."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._entities = er.async_get(hass)
        self._store = Store[dict[str, dict[str, Rows]]](hass, 1, _NAME)
        self._open: dict[str, dict[str, Rows]] = {}

    async def async_load(self) -> None:
        """Read what was stored, but for displays that have been removed."""
        stored = await self._store.async_load() or {}
        self._open = {
            p: own for p, own in stored.items() if self._entities.async_get(p)
        }

    def get(self, player: str, criteria: str) -> Rows:
        """Return a display's problems."""
        return self._open.get(self._id(player), {}).get(criteria, [])

    @callback
    def async_set(self, player: str, criteria: str, problems: Rows) -> None:
        """Replace a display's problems."""
        own = self._open.setdefault(self._id(player), {})
        own[criteria] = problems
        if not problems:
            del own[criteria]
        self._store.async_delay_save(lambda: self._open, _SAVE_DELAY)

    def _id(self, player: str) -> str:
        entity = self._entities.async_get(player)
        return entity.id if entity else player


@singleton(KEY, async_=True)
async def async_get_ledger(hass: HomeAssistant) -> Ledger:
    """Return the one ledger."""
    ledger = Ledger(hass)
    await ledger.async_load()
    return ledger
