"""A restore puts back any state that a QBTM monitor can hold."""

import pytest

from simulator.qbtm.parameters import DEFAULTS, PARAMETERS

from ..round_trip import States, check_round_trip


def any_settings(random):
    return {
        parameter.name: random.choice(parameter.values or range(0x100))
        for parameter in PARAMETERS.values()
        if parameter.name in DEFAULTS
    }


class QbtmStates(States):
    never_backed_up = frozenset(
        {"id", "power", "memories", "user_load", "user_save"}
        | {"h_position", "v_position", "h_total"}
    )

    def scramble(self, panel, random):
        panel.settings |= any_settings(random)
        panel.memories[random.randint(1, 3)] = any_settings(random)

    def snapshot(self, panel):
        names = ("id", "power", "memories", "keys", "operations")
        return panel.settings | {name: getattr(panel, name) for name in names}


@pytest.mark.parametrize("seed", range(4))
async def test_round_trip(rig, seed):
    site = await rig.add("qbtm", echo_writes=bool(seed % 2))
    backup, report = await check_round_trip(site, QbtmStates(), seed)
    assert (backup["unread"], report["skipped"], report["refused"]) == ([], [], {})


@pytest.mark.parametrize(
    ("limited", "limit", "parameters"),
    [
        ({"magnification_column": 4}, {"magnification": "5x"}, [0x20, 0x19]),
        ({"clock_phase": 9}, {"input_resolution": "1366x768"}, [0x68, 0x18]),
    ],
)
async def test_what_limits_a_setting_is_restored_first(rig, limited, limit, parameters):
    site = await rig.add("qbtm")
    backup = {"version": 1, "vendor": "qbtm", "settings": limited | limit}
    await site.call("pro_display.apply_settings", backup=backup, include_tiling=True)
    writes = [frame for frame in site.heard() if frame.startswith(b"QBTM\xf5\x8a")]
    assert [frame[-2] for frame in writes] == parameters
