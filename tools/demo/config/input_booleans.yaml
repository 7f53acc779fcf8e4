# The demo watches this, and pulls the simulator's cable out or plugs it in.
lobby_cable:
  name: Lobby cable
  icon: mdi:ethernet-cable
  initial: true
