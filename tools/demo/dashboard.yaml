views:
  - title: Displays
    type: sections
    max_columns: 4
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
          - <<: *with_volume
            entity: media_player.reception
            name: Reception (Samsung)
          - <<: *brightness
            entity: number.reception_brightness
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
            heading: Shop
            icon: mdi:store
          - <<: &without_volume
              type: tile
              grid_options: { columns: 12 }
              features:
                - type: media-player-source
            entity: media_player.shop_window
            name: Shop window (NEC)
            icon_tap_action: { action: toggle }
          - <<: *brightness
            entity: number.shop_window_brightness
          - <<: *without_volume
            entity: media_player.menu_board
            name: Menu board (iiyama)
            icon_tap_action: { action: toggle }
          - <<: *brightness
            entity: number.menu_board_brightness
          - <<: *without_volume
            entity: media_player.checkout
            name: Checkout (Philips)
            icon_tap_action: { action: toggle }
          - <<: *brightness
            entity: number.checkout_brightness
      - type: grid
        cards:
          - type: heading
            heading: Studio
            icon: mdi:video
          - <<: *without_volume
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
            heading: Atrium wall (tiling, four Planars)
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
          - type: tile
            entity: switch.wall_top_left_tiling
            name: Top left
          - type: tile
            entity: switch.wall_top_right_tiling
            name: Top right
          - type: tile
            entity: switch.wall_bottom_left_tiling
            name: Bottom left
          - type: tile
            entity: switch.wall_bottom_right_tiling
            name: Bottom right
          - type: tile
            entity: input_boolean.wall_panel
            tap_action: { action: toggle }
          - type: heading
            heading: Lobby's health
            icon: mdi:heart-pulse
          - type: tile
            entity: binary_sensor.lobby_connectivity
            name: Connectivity
          - type: tile
            entity: binary_sensor.lobby_signal
            name: Signal
          - type: tile
            entity: input_boolean.lobby_cable
            tap_action: { action: toggle }
          - <<: *button
            entity: button.lobby_identify
            name: Identify
            tap_action:
              action: perform-action
              perform_action: button.press
              target: { entity_id: button.lobby_identify }
          - type: heading
            heading: Shop window's keypad
            icon: mdi:remote
          - !include keypad.yaml
