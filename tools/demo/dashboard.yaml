views:
  - title: Displays
    type: sections
    max_columns: 3
    sections:
      - type: grid
        cards:
          - type: heading
            heading: Ground floor
            icon: mdi:office-building
          - <<: &with_volume
              type: tile
              grid_options: { columns: 12 }
              icon_tap_action: { action: toggle }
              features:
                - type: media-player-source
                - type: media-player-volume-slider
            entity: media_player.lobby
            name: Lobby (Mitsubishi)
          - <<: &brightness
              type: tile
              name: Brightness
              features_position: inline
              features:
                - type: numeric-input
                  style: slider
            entity: number.lobby_brightness
          - <<: *with_volume
            entity: media_player.boardroom
            name: Boardroom (Planar)
          - <<: *brightness
            entity: number.boardroom_brightness
          - type: heading
            heading: Scene from standby
            icon: mdi:palette
          - <<: &button
              type: tile
              hide_state: true
              icon_tap_action: { action: none }
            entity: script.close_up
            tap_action:
              action: perform-action
              perform_action: script.turn_on
              target: { entity_id: script.close_up }
          - <<: *button
            entity: scene.open_up
            tap_action:
              action: perform-action
              perform_action: scene.turn_on
              target: { entity_id: scene.open_up }
      - type: grid
        cards:
          - type: heading
            heading: Studio
            icon: mdi:video
          - <<: &without_volume
              type: tile
              grid_options: { columns: 12 }
              features:
                - type: media-player-source
            entity: media_player.camera_monitor
            name: Camera monitor (QBTM)
            icon_tap_action: { action: toggle }
          - <<: *brightness
            entity: number.camera_monitor_brightness
          - <<: *without_volume
            entity: media_player.edit_monitor
            name: Edit monitor (Sony, LAN)
            icon_tap_action: { action: toggle }
          - <<: *brightness
            entity: number.edit_monitor_brightness
          - <<: *without_volume
            entity: media_player.preview_monitor
            name: Preview monitor (Sony, RS-232)
          - <<: *brightness
            entity: number.preview_monitor_brightness
      - type: grid
        cards:
          - type: heading
            heading: Atrium wall (four Planars, one cable)
            icon: mdi:grid-large
          - <<: *button
            entity: script.create_wall
            tap_action:
              action: perform-action
              perform_action: script.turn_on
              target: { entity_id: script.create_wall }
          - <<: *button
            entity: script.clear_wall
            tap_action:
              action: perform-action
              perform_action: script.turn_on
              target: { entity_id: script.clear_wall }
          - <<: &panel
              type: tile
              vertical: true
            entity: switch.wall_top_left_tiling
            name: Top left tiling
          - <<: *panel
            entity: switch.wall_top_right_tiling
            name: Top right tiling
          - <<: *panel
            entity: switch.wall_bottom_left_tiling
            name: Bottom left tiling
          - <<: *panel
            entity: switch.wall_bottom_right_tiling
            name: Bottom right tiling
