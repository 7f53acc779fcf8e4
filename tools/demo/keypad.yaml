type: grid
columns: 3
square: false
cards:
  - <<: &key { type: button, show_name: false, icon_height: 24px }
    icon: mdi:menu
    tap_action:
      <<: &press
        action: perform-action
        perform_action: remote.send_command
        target: { entity_id: remote.shop_window_remote }
      data: { command: menu }
  - <<: *key
    icon: mdi:chevron-up
    tap_action: { <<: *press, data: { command: up } }
  - <<: *key
    icon: mdi:close
    tap_action: { <<: *press, data: { command: exit } }
  - <<: *key
    icon: mdi:minus
    tap_action: { <<: *press, data: { command: minus } }
  - <<: *key
    icon: mdi:check
    tap_action: { <<: *press, data: { command: set } }
  - <<: *key
    icon: mdi:plus
    tap_action: { <<: *press, data: { command: plus } }
  - <<: *key
    icon: mdi:information-outline
    tap_action: { <<: *press, data: { command: display } }
  - <<: *key
    icon: mdi:chevron-down
    tap_action: { <<: *press, data: { command: down } }
  - <<: *key
    icon: mdi:volume-mute
    tap_action: { <<: *press, data: { command: mute } }
