"""External control: the frames and messages that more than one family uses.

The same opcode means other things in each family, so no table is kept here.
"""
