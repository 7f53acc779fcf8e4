"""The two models whose replies have been published."""

UH5F, VX1D = "75UH5F-HJ", "55VX1D-B"


def answer_with(site, replies):
    """Have the bus answer some requests with given bytes, in place of its display."""
    bus, receive = site.bus, site.bus.receive

    def answer(data):
        if data not in replies:
            receive(data)
            return
        bus.hear(data)
        bus.reply(site.panel, replies[data], 0.02)

    bus.receive = answer
