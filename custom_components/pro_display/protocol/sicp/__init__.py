"""SICP's frames and conversations, which Philips, iiyama and Planar share.

A request is a command code and its data, in one of three forms of frame (`frames`). A
read is answered by a report, and a write by a status that accepts or refuses it.
`messages` matches replies to requests, and `driver` reads and writes a family's `rows`.
The same code means different things to each family, so no catalog is kept here.

One command often carries a group of settings, so a write reads the group, changes it
and sends it back. A status does not name the command that it answers, and the manuals
disagree on what each refusal means.
"""
