"""The simulators as a process of their own, for a person or for another program."""
