"""SICP's frames and conversations, which several families share.

The same code means other things to each of them, so their tables are not here.
"""
