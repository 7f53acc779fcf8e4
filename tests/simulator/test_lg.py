"""The LG simulator against frames from the manuals' pages and from real displays."""

import asyncio

import pytest

from simulator.bus import Message
from simulator.faults import Fault
from simulator.habits import ReportsOldSource, SavesPower, StartsRefusing
from simulator.lg import LgBus, LgPanel
from simulator.ports import TcpPort

from .sicp import Wire, magic_packet, wire_fixture

WALL = "55VX1D-B"


class LgWire(Wire):
    bus_type = LgBus
    panel_type = LgPanel

    async def say(self, text, wait=0.5):
        """Send a frame, and return all that comes back."""
        return bytes.fromhex(await self.send(f"{text}\r".encode().hex(), wait)).decode()

    async def play(self, script):
        """Check each line's exchange, written as `request > reply`."""
        for line in script.strip().splitlines():
            request, reply = (part.strip() for part in line.split(">"))
            assert (request, await self.say(request)) == (request, reply)

    def take_rules(self):
        rules = self.rules
        self.bus.breaches.clear()
        return rules


wire = wire_fixture(LgWire)


async def test_a_75uh5f_answers_as_its_owner_published(wire):
    # mvs90/lg_rs232_ip, docs. What follows NG is not published.
    await wire().play("""
        fv 01 ff    > v 01 OK3735554835462d484ax
        fz 01 ff    > z 01 OK041350x
        dl 01 ff    > l 01 OK1c2ax
        dx 01 ff    > x 01 OK01x
        sv 01 02 ff > v 01 OK0201x
        sn 01 0c ff > n 01 OK0c05x
        dw 01 ff    > w 01 NGffx
        sn 01 c4 ff >
    """)


async def test_a_55vx1d_answers_as_its_owner_published(wire):
    # JLDFACE/Symcon-LG. The serial number is replaced.
    await wire(model=WALL, serial="001ABCD00001").play("""
        xb 01 ff > b 01 OKa0x
        kf 01 ff > f 01 NGffx
        fy 01 ff > y 01 OK001ABCD00001x
        dz 01 ff > z 01 OK000202x
        di 01 ff > i 01 NGffx
    """)


async def test_power_standby_and_starting(wire):
    link = wire()
    await link.play("""
        ka 01 01 > a 01 NG01x
        ka 01 00 > a 01 OK00x
        ka 01 FF > a 01 OK00x
        dn 01 ff > n 01 NG00x
        kf 01 05 > f 01 NG00x
        ka 01 01 > a 01 OK01x
        ka 01 ff >
    """)
    await asyncio.sleep(5)
    await link.play("ka 01 ff > a 01 OK01x \n kf 01 ff > f 01 OK1ex")


@pytest.mark.parametrize(
    ("fields", "stays", "wakes"),
    [
        ({}, True, True),
        ({"lan_sleeps": True}, False, True),
        ({"settings": {"pm_mode": 3}}, False, True),
        ({"model": WALL, "settings": {"pm_mode": 0}}, False, False),
    ],
)
async def test_the_lan_port_in_standby(wire, fields, stays, wakes):
    link = wire(**fields)
    assert link.bus.on_network
    link.panel.press_power(False)
    assert link.bus.on_network is stays
    assert LgBus([link.panel], bridged=True).on_network
    link.bus.wake(magic_packet(LgPanel(id=2)))
    assert not link.panel.power
    link.bus.wake(magic_packet(link.panel))
    assert link.panel.power is wakes


async def test_an_input_has_two_codes(wire):
    await wire(reported_as={0x91: 0xA1}, empty_inputs={0xC0}).play("""
        xb 01 91    > b 01 OK91x
        xb 01 ff    > b 01 OKa1x
        xb 01 D0    > b 01 OKd0x
        xb 01 60    > b 01 NG60x
        xb 01 ff    > b 01 OKd0x
        sv 01 02 ff > v 01 OK0200x
        sv 01 03 ff > v 01 OK0300x
        fj 01 02    > j 01 OK02x
        sv 01 03 ff > v 01 OK0301x
    """)


async def test_energy_saving_takes_the_backlight_away(wire):
    await wire().play("""
        jq 01 03 > q 01 OK03x
        mg 01 ff > g 01 NGffx
        jq 01 04 > q 01 OK04x
        mg 01 0a > g 01 NG0ax
        jq 01 02 > q 01 OK02x
        mg 01 ff > g 01 OK4bx
    """)


async def test_picture_values_are_kept_for_each_mode_and_input(wire):
    await wire().play("""
        mg 01 0a > g 01 OK0ax
        dx 01 02 > x 01 OK02x
        mg 01 ff > g 01 OK4bx
        dx 01 01 > x 01 OK01x
        xb 01 91 > b 01 OK91x
        mg 01 ff > g 01 OK4bx
        xb 01 a0 > b 01 OKa0x
        mg 01 ff > g 01 OK0ax
    """)


@pytest.mark.parametrize(("rows_first", "size"), [(False, "0302"), (True, "0203")])
async def test_tiling(wire, rows_first, size):
    await wire(rows_first=rows_first).play(f"""
        di 01 02 > i 01 NG02x
        dd 01 32 > d 01 OK32x
        di 01 06 > i 01 OK06x
        di 01 07 > i 01 NG07x
        di 01 ff > i 01 OK06x
        dz 01 ff > z 01 OK01{size}x
        dd 01 11 > d 01 OK11x
        dz 01 ff > z 01 OK00{size}x
    """)


async def test_health(wire):
    await wire(model=WALL, settings={"fan": 0, "thermometers": 5}).play("""
        dw 01 ff    > w 01 OK00x
        sv 01 07 ff > v 01 OK0705x
        sv 01 10 ff > v 01 OK1000x
        tz 01 01    > z 01 OK01x
        sv 01 10 ff > v 01 OK1007x
    """)


async def test_writing_a_timer_adds_one_up_to_seven(wire):
    link = wire()
    link.bus.allowed.add("erase_timer")
    for hour in range(7):
        await link.play(f"fd 01 02 0{hour} 1e > d 01 OK020{hour}1ex")
    await link.play("""
        fd 01 02 08 1e > d 01 NG1ex
        fd 01 e1 ff ff > d 01 OKe1ffffx
        fd 01 f1 ff ff > d 01 OKf102011ex
        fd 01 e0 ff ff > d 01 OKe0ffffx
        fd 01 f1 ff ff > d 01 NGffx
    """)


async def test_resets_restarts_and_copying_the_picture(wire):
    link = wire(settings={"volume": 5, "brightness": 10})
    link.bus.allowed |= {"reset", "restart", "copy_picture"}
    await link.play("""
        mg 01 14    > g 01 OK14x
        sn 01 52 01 > n 01 OK5201x
        xb 01 91    > b 01 OK91x
        mg 01 ff    > g 01 OK14x
        fk 01 00    > k 01 OK00x
        mg 01 ff    >
    """)
    await asyncio.sleep(2)
    await link.play("""
        mg 01 ff > g 01 OK4bx
        kf 01 ff > f 01 OK05x
        fk 01 02 > k 01 OK02x
        kf 01 ff > f 01 OK1ex
        ka 01 02 > a 01 OK02x
        ka 01 ff >
    """)


async def test_a_chain_and_id_00(wire):
    far = LgPanel(id=1000, upper_case=True)
    link = wire(LgPanel(), LgPanel(id=10, answers_broadcast=False), far)
    await link.play("""
        kf 0a 0b  > f 0a OK0bx
        kf 3e8 ff > f 3E8 OK1Ex
        kf 02 ff  >
    """)
    replies = await link.say("kf 00 07")
    assert sorted(replies.split("x")) == ["", "f 01 OK07", "f 3E8 OK07"]
    assert [panel.settings["volume"] for panel in link.bus.panels] == [7, 7, 7]
    await link.say("kf 00 ff")
    assert link.take_rules() == ["read sent to all of a chain"]
    await wire().play("ka 00 ff > a 01 OK01x")


async def test_ff_makes_a_wall_and_presses_a_key(wire):
    link = wire()
    seen = []
    link.bus.wrappers.append(lambda _, message, go: (seen.append(message), go()))
    await link.play("""
        dd 01 ff > d 01 OKffx
        dz 01 ff > z 01 OK010f0fx
        mc 01 ff > c 01 OKffx
    """)
    assert link.panel.keys == [0xFF]
    assert seen == [("tiling", True), ("tiling", False), Message("key", writes=True)]
    assert link.take_rules() == ["largest_wall is dangerous", "key_ff is dangerous"]


@pytest.mark.parametrize(
    ("frame", "rule"),
    [
        ("fd 01 e1 ff ff", "erase_timer is dangerous"),
        ("fe 01 e0 ff ff", "erase_timer is dangerous"),
        ("ss 01 e1 ff ff", "erase_timer is dangerous"),
        ("ka 01 02", "restart is dangerous"),
        ("fk 01 00", "reset is dangerous"),
        ("fk 01 ff", "reset is dangerous"),
        ("sn 01 52 01", "copy_picture is dangerous"),
        ("sn 01 0c 00", "pm_mode is dangerous"),
        ("fw 01 00", "wake_on_lan is dangerous"),
        ("sn 01 82 00", "network is dangerous"),
        ("zz 01 ff", "unknown command"),
        ("kf 01 65", "volume out of range"),
        ("dd 01 20", "tiling out of range"),
        ("kf 01 01 01", "wrong length for volume"),
        ("dn 01 20", "temperature cannot be written"),
        ("kt 01 20", "write of balance, which display 1 lacks"),
        ("ka 1 ff", "malformed frame"),
        ("ka 01", "malformed frame"),
        ("ka 3e9 ff", "malformed frame"),
        ("\nka 01 ff", "malformed frame"),
        ("sv 01 02ff", "malformed frame"),
        ("ka 01 ff\rkf 01 ff", "sent while the last frame was unanswered"),
    ],
)
async def test_breaches(wire, frame, rule):
    link = wire()
    await link.say(frame)
    assert link.take_rules() == [rule]


async def test_a_frame_may_come_in_pieces_but_must_end(wire):
    link = wire()
    link.bus.receive(b"ka 0")
    assert await link.say("1 ff") == "a 01 OK01x"
    await link.send(b"ka 0".hex(), 1)
    assert await link.say("ka 01 ff") == "a 01 OK01x"
    assert link.take_rules() == ["unfinished frame"]


async def test_a_key_is_not_repeated_after_a_lost_reply(wire):
    link = wire()
    await link.play("mc 01 02 > c 01 OK02x \n mc 01 02 > c 01 OK02x")
    link.bus.faults.queued.append(Fault.DROPPED)
    await link.play("mc 01 02 > \n mc 01 02 > c 01 OK02x")
    assert link.panel.settings["volume"] == 34
    assert link.take_rules() == ["key repeated after a lost reply"]


async def test_damaged_replies(wire):
    link = wire()
    link.bus.faults.queued.extend([Fault.CORRUPTED, Fault.OTHER_ID])
    await link.play("dx 01 ff > x 01 ??01x \n dx 01 ff > x ff OK01x")


async def test_shared_habits(wire):
    link = wire()
    for habit in (ReportsOldSource(), StartsRefusing(), SavesPower()):
        habit.apply(link.bus, TcpPort(link.bus))
    await link.play("""
        ka 01 ff    > a 01 OK01x
        sv 01 02 ff > v 01 OK0200x
        sv 01 03 ff > v 01 OK0301x
        xb 01 91    > b 01 OK91x
        xb 01 ff    > b 01 OK90x
        kf 01 ff    > f 01 NGffx
    """)
    link.panel.press_power(False)
    link.panel.press_power(True)
    await asyncio.sleep(10)
    await link.play("ka 01 ff > a 01 OK01x \n xb 01 ff > b 01 NGffx")


async def test_a_client_may_mean_to_send_what_is_unsupported(wire):
    link = wire()
    link.bus.allowed.add("unsupported")
    await link.play("zz 01 ff > z 01 NGffx \n kf 01 65 > f 01 NG65x")
    assert link.panel.settings["volume"] == 30
