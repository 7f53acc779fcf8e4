"""External control: the frames and messages that NEC and Mitsubishi share.

A frame holds a display's ID and a message in ASCII hex (`frames`). The message gets or
sets a parameter by its opcode, or is a command with a layout of its own. `messages`
matches replies to requests, `reports` decodes the commands that read, and `driver` is
the base of both families' drivers. The same opcode means different things in each
family, so no catalog is kept here.

A display answers NULL both when it is busy and when it does not know the command, and
NULL does not name the request that it answers.
"""
