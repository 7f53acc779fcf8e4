"""The parts of the config, options and subentry flows.

An entry is a link, and each display on it is a subentry. A link is added from a make's
form (`vendors`, `new_link`), which a display may have filled in (`announcements`), or
from a search of addresses (`finding`, `hosts`, `tables`). If the chosen make does not
answer, `other_make` looks for another. The steps from IDs to new subentries are the
same for a new link and an existing one (`adding`). `reconfigure` changes a link's
address or model, `displays` is the subentry flow, `options` the options flow, and
`walls` makes or changes a wall.

A link's form (`forms`) is checked twice: its text is parsed (`parsing`), and then the
displays are asked to identify themselves (`probing`). Either check raises `FormError`,
which shows the form again. A slow probe gets a progress screen (`base`).
"""
