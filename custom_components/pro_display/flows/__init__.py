"""The parts of the config, options and subentry flows.

An entry is a link, and each display on it is a subentry. `config_flow.py` adds a link
with each family's steps (`vendors`), and changes its address or model (`reconfigure`).
`finding` searches a list of addresses (`hosts`) for every make, and `other_make` one
address where the chosen make is silent. `walls` makes a wall.
`displays` is the subentry flow, and `options` the options flow. The steps from typed
IDs to new subentries are the same for a new link and an existing one (`adding`).

A link's form (`forms`) is checked twice: its text is parsed (`parsing`), and then the
displays are asked to identify themselves (`probing`). Either check raises `FormError`,
which shows the form again. A slow probe gets a progress screen (`base`).
"""
