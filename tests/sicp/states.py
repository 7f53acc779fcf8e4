"""Every state that a simulated SICP display can hold, by the simulator's own table."""

from ..round_trip import States

NO_TIME = (24, 60)
OUTPUTS = ("", "audio_out_")
LIMITS = ("minimum_volume", "switch_on_volume", "maximum_volume")


class SicpStates(States):
    """The settings of a command table, and seven schedules."""

    fixed = frozenset()
    """Readings, and what would cut the link."""
    keys = None
    """The keys of the settings that the simulator names otherwise."""

    def scramble(self, panel, random):
        values = {
            name: sorted(setting.values)
            for command in panel.table.values()
            for name, setting in command.settings.items()
            if name not in self.fixed and self.has(panel, command)
        }
        panel.settings |= {name: random.choice(own) for name, own in values.items()}
        panel.settings["source"] = random.choice(panel.inputs)
        for output in OUTPUTS:
            if levels := values.get(output + LIMITS[0]):
                self.scramble_limits(panel, random, output, levels)
        if 0x5A in panel.table and "schedule" not in getattr(panel, "lacks", ()):
            for page in panel.schedules:
                panel.schedules[page] = self.any_schedule(panel, random)

    def has(self, panel, command):
        """Return whether a display has a command of its table."""
        return True

    def scramble_limits(self, panel, random, output, levels):
        lowest, *between, highest = sorted(random.choices(levels, k=4))
        random.shuffle(between)
        names = (output + name for name in (*LIMITS, "volume"))
        values = (lowest, between[0], highest, between[1])
        panel.settings |= zip(names, values, strict=True)

    def any_schedule(self, panel, random):
        def any_time():
            return random.choice(
                [NO_TIME, (random.randrange(24), random.randrange(60))]
            )

        source, tag = self.any_scheduled_source(panel, random)
        days = random.choice([0x00, 0x01, 0xFE, 0xFF, *random.randbytes(4)])
        return (random.randrange(2), *any_time(), *any_time(), source, days, tag)

    def any_scheduled_source(self, panel, random):
        """Return a schedule's source and tag."""
        raise NotImplementedError

    def snapshot(self, panel):
        pages = {f"schedule_{page}": own for page, own in panel.schedules.items()}
        return panel.settings | pages

    def keys_of(self, name):
        return set(self.keys.get(name, name).split())
