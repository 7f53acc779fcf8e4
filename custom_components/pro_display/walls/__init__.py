"""A video wall: several displays, on any links, that are controlled as one.

A wall is a config entry of its own, which stores only its `layout`: the panels in
reading order, and the number of columns. It has no link and no state of its own. `Wall`
finds each panel's display again whenever a link is reloaded, shows what the panels
have in common, and sends every command through them (`commands`).

`brightness` moves all the panels by the same amount, so that they stay matched.
`tiling` gives each its part of one picture. The entities are in `entities`, and
`replacing` says what a new panel needs in order to fit in.
"""
