# The demo watches this, and pulls the simulator's cable out or plugs it in.
lobby_cable:
  name: Lobby cable
  icon: mdi:ethernet-cable
  initial: true

# Off takes that panel down, and on hangs a factory-fresh one in its place.
wall_panel:
  name: Bottom right panel
  icon: mdi:swap-horizontal
  initial: true
