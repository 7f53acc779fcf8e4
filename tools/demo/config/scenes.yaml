# It needs no delays: the integration waits for each display to warm up.
- id: open_up
  name: Open up
  icon: mdi:weather-sunset-up
  entities:
    media_player.lobby:
      state: "on"
      source: DisplayPort
      volume_level: 0.25
    number.lobby_brightness: "80"
    media_player.boardroom:
      state: "on"
      source: DisplayPort
      volume_level: 0.4
    number.boardroom_brightness: "60"
    media_player.camera_monitor:
      state: "on"
      source: SDI 2
    number.camera_monitor_brightness: "55"
    media_player.edit_monitor:
      state: "on"
      source: HD15
    number.edit_monitor_brightness: "45"

# Most of a Sony's settings cannot be read, so they are unknown until first set.
- id: line_up_sony_monitors
  name: Line up Sony monitors
  icon: mdi:tune
  entities:
    media_player.edit_monitor:
      state: "on"
      source: Component
    number.edit_monitor_brightness: "50"
    media_player.preview_monitor:
      state: "on"
      source: DVI
    number.preview_monitor_brightness: "50"
