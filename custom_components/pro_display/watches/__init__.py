"""What a trigger looks for in one display.

A trigger (`trigger.py`) keeps one watch for each display in its target. A watch listens
to the display's coordinator as an entity does, so the controls that it needs are polled
even if their entities are disabled. It outlives a reload of the entry, and then
subscribes to the new coordinator (`base`).

The watches in `changes` fire when a value differs from the last one known. Those in
`problems` fire when a problem has lasted for a set time, or when such a problem ends.
`store` keeps the open problems, so that a recovery is reported after a restart too.
`faults` gives every family's faults one form. The watch in `waking` looks for nothing:
the display fires it, when a turn-on gets no answer.
"""
