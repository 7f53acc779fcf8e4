"""Each family's steps, which Home Assistant looks up by name.

A family has a menu, and a step for each way in which its displays are reached.
"""

# ruff: noqa: D102 - each step is one line, which its name describes.

from abc import ABC, abstractmethod

from homeassistant.config_entries import ConfigFlowResult as Result

from .forms import Input


class VendorSteps(ABC):
    """Leads from each family's steps to the four that all families share."""

    @abstractmethod
    def _menu(self, vendor: str) -> Result:
        """Ask how the displays are connected."""

    @abstractmethod
    async def _async_network(self, vendor: str, user_input: Input) -> Result:
        """Ask for a host."""

    @abstractmethod
    async def _async_serial(self, vendor: str, user_input: Input) -> Result:
        """Ask for a serial port."""

    @abstractmethod
    async def _async_search(self, vendor: str) -> Result:
        """Search the network."""

    async def async_step_sony(self, user_input: Input = None) -> Result:
        return self._menu("sony")

    async def async_step_sony_network(self, user_input: Input = None) -> Result:
        return await self._async_network("sony", user_input)

    async def async_step_sony_serial(self, user_input: Input = None) -> Result:
        return await self._async_serial("sony", user_input)

    async def async_step_sony_search(self, user_input: Input = None) -> Result:
        return await self._async_search("sony")

    async def async_step_mitsubishi(self, user_input: Input = None) -> Result:
        return self._menu("mitsubishi")

    async def async_step_mitsubishi_network(self, user_input: Input = None) -> Result:
        return await self._async_network("mitsubishi", user_input)

    async def async_step_mitsubishi_serial(self, user_input: Input = None) -> Result:
        return await self._async_serial("mitsubishi", user_input)

    async def async_step_planar(self, user_input: Input = None) -> Result:
        return self._menu("planar")

    async def async_step_planar_network(self, user_input: Input = None) -> Result:
        return await self._async_network("planar", user_input)

    async def async_step_planar_serial(self, user_input: Input = None) -> Result:
        return await self._async_serial("planar", user_input)

    async def async_step_qbtm(self, user_input: Input = None) -> Result:
        return self._menu("qbtm")

    async def async_step_qbtm_network(self, user_input: Input = None) -> Result:
        return await self._async_network("qbtm", user_input)

    async def async_step_qbtm_search(self, user_input: Input = None) -> Result:
        return await self._async_search("qbtm")

    async def async_step_nec(self, user_input: Input = None) -> Result:
        return self._menu("nec")

    async def async_step_nec_network(self, user_input: Input = None) -> Result:
        return await self._async_network("nec", user_input)

    async def async_step_nec_serial(self, user_input: Input = None) -> Result:
        return await self._async_serial("nec", user_input)

    async def async_step_iiyama(self, user_input: Input = None) -> Result:
        return self._menu("iiyama")

    async def async_step_iiyama_network(self, user_input: Input = None) -> Result:
        return await self._async_network("iiyama", user_input)

    async def async_step_iiyama_serial(self, user_input: Input = None) -> Result:
        return await self._async_serial("iiyama", user_input)

    async def async_step_philips(self, user_input: Input = None) -> Result:
        return self._menu("philips")

    async def async_step_philips_network(self, user_input: Input = None) -> Result:
        return await self._async_network("philips", user_input)

    async def async_step_philips_serial(self, user_input: Input = None) -> Result:
        return await self._async_serial("philips", user_input)

    async def async_step_samsung(self, user_input: Input = None) -> Result:
        return self._menu("samsung")

    async def async_step_samsung_network(self, user_input: Input = None) -> Result:
        return await self._async_network("samsung", user_input)

    async def async_step_samsung_serial(self, user_input: Input = None) -> Result:
        return await self._async_serial("samsung", user_input)

    async def async_step_lg(self, user_input: Input = None) -> Result:
        return self._menu("lg")

    async def async_step_lg_network(self, user_input: Input = None) -> Result:
        return await self._async_network("lg", user_input)

    async def async_step_lg_serial(self, user_input: Input = None) -> Result:
        return await self._async_serial("lg", user_input)
