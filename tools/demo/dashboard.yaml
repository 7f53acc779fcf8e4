# What the integration's own dashboard cannot know of.
views:
  - title: Demo controls
    type: sections
    max_columns: 3
    sections:
      - type: grid
        cards:
          - type: heading
            heading: Scenes and scripts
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
      - type: grid
        cards:
          - type: heading
            heading: Simulated mishaps
            icon: mdi:ethernet-cable
          - type: tile
            entity: input_boolean.lobby_cable
            tap_action: { action: toggle }
          - type: tile
            entity: input_boolean.wall_panel
            tap_action: { action: toggle }
      - type: grid
        cards:
          - type: heading
            heading: Shop window's keypad
            icon: mdi:remote
          - !include keypad.yaml
