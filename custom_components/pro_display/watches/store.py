"""The problems whose recovery is yet to be reported, kept over a restart."""

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.singleton import singleton
from homeassistant.helpers.storage import Store
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN

type Rows = list[list[str]]

_NAME = f"{DOMAIN}.problems"
KEY: HassKey[ProblemStore] = HassKey(_NAME)
_SAVE_DELAY = 1


class ProblemStore:
    """Problems by the registry ID of a display's player, then by `Criteria.key`."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._entities = er.async_get(hass)
        self._store = Store[dict[str, dict[str, Rows]]](hass, 1, _NAME)
        self._problems: dict[str, dict[str, Rows]] = {}

    async def async_load(self) -> None:
        """Load the stored problems, except those of removed displays."""
        stored = await self._store.async_load() or {}
        self._problems = {
            registry_id: by_criteria
            for registry_id, by_criteria in stored.items()
            if self._entities.async_get(registry_id)
        }

    def get(self, registry_id: str, criteria: str) -> Rows:
        """Return a display's problems."""
        return self._problems.get(registry_id, {}).get(criteria, [])

    @callback
    def async_set(self, registry_id: str, criteria: str, problems: Rows) -> None:
        """Replace a display's problems."""
        by_criteria = self._problems.setdefault(registry_id, {})
        by_criteria[criteria] = problems
        if not problems:
            del by_criteria[criteria]
        self._store.async_delay_save(lambda: self._problems, _SAVE_DELAY)


@singleton(KEY, async_=True)
async def async_get_problem_store(hass: HomeAssistant) -> ProblemStore:
    """Return the store that all triggers share."""
    store = ProblemStore(hass)
    await store.async_load()
    return store
