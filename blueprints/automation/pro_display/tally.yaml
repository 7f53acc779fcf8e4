blueprint:
  name: Tally follows an entity
  description: >-
    Lights a monitor's tally lamp while another entity is in one of the states
    that you list, such as a camera being on air. The lamp is set again when
    Home Assistant starts, and when the monitor is turned on or comes back.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    followed:
      name: Entity to follow
      description: While it is unavailable, the lamp is off.
      selector:
        entity:
    lit_states:
      name: States that light the lamp
      description: As Developer tools shows them, such as on, playing or Camera 1.
      default:
        - "on"
      selector:
        text:
          multiple: true
    lamp:
      name: Tally lamp
      description: The monitor's green or red tally switch.
      selector:
        entity:
          filter:
            integration: pro_display
            domain: switch

# Only the newest state matters, however quickly the cuts come.
mode: restart

trigger_variables:
  lamp: !input lamp

triggers:
  - trigger: state
    entity_id: !input followed
    to: null
  - trigger: homeassistant
    event: start
  - trigger: template
    value_template: &monitor_is_on >-
      {{ device_entities(device_id(lamp)) | select('match', 'media_player')
         | reject('is_state', 'on') | list == [] }}

conditions:
  - condition: template
    value_template: *monitor_is_on

actions:
  - if:
      - condition: state
        entity_id: !input followed
        state: !input lit_states
    then:
      - action: switch.turn_on
        target:
          entity_id: !input lamp
    else:
      - action: switch.turn_off
        target:
          entity_id: !input lamp
