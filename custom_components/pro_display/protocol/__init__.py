"""Async clients for the displays. Nothing in here imports Home Assistant.

There are four layers, and imports point one way: `chain` -> `display` -> `link` ->
`transport`. `chain` acts on several displays, `display` knows one display's power and
commands, `link` queues and paces the frames on one cable, and `transport` moves bytes.
All four use the vocabulary of `driver`, which builds on `controls` (what a display
offers) and `errors`.

A family is a package that fills in a `Driver` with its tables and conversations, and
does no I/O. It describes itself with a `family.Family`, and is registered in
`families`. No layer imports a family. `external_control` and `sicp` are not families:
they hold the frames and conversations that several families share.
"""
