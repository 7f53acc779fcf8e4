close_up:
  alias: Close up
  icon: mdi:weather-night
  sequence:
    - action: media_player.turn_off
      target:
        entity_id:
          - media_player.lobby
          - media_player.boardroom
          - media_player.camera_monitor
          - media_player.edit_monitor

create_wall:
  alias: Create wall
  icon: mdi:grid-large
  sequence:
    - action: pro_display.create_wall
      data:
        displays:
          - media_player.wall_top_left
          - media_player.wall_top_right
          - media_player.wall_bottom_left
          - media_player.wall_bottom_right
        columns: 2
        frame_compensation: true
        source: DisplayPort

clear_wall:
  alias: Clear wall
  icon: mdi:view-grid-outline
  sequence:
    - action: pro_display.clear_wall
      target:
        area_id: atrium
