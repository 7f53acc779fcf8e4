"""Released names of `Display` that programs may use, and that the package does not."""

from operator import attrgetter


class ReleasedNames:
    """Keeps them working. The parts that they lead to are internal, and may change."""

    autosave = property(attrgetter("_autosave"))
    blinker = property(attrgetter("_blinker"))
    dispatcher = property(attrgetter("_dispatcher"))
    look = property(attrgetter("read_power"))
    monitor = property(attrgetter("_monitor"))
    poller = property(attrgetter("_poller"))
    recognition = property(attrgetter("_recognition"))
    tracker = property(attrgetter("_tracker"))
    will_be_dark = property(attrgetter("will_be_off"))
