blueprint:
  name: Fall back when the signal is lost
  description: >-
    Switches a display to a backup source when its main source has no signal,
    and returns when the signal does. A display reports only on the source that
    it shows, so this looks at the main source from time to time, which
    interrupts the backup for some seconds. Choosing another source ends it.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    signal:
      name: Signal sensor
      description: The display's sensor named Signal. Not every display has one.
      selector:
        entity:
          filter:
            integration: pro_display
            domain: binary_sensor
    main:
      name: Main source
      description: As the display's list of sources shows it, such as HDMI 1.
      selector:
        text:
    backup:
      name: Backup source
      description: As the display's list of sources shows it.
      selector:
        text:
    patience:
      name: Time without a signal
      description: >-
        How long to wait before falling back, and for the signal at each look.
      default: 15
      selector:
        number:
          min: 5
          max: 600
          mode: box
          unit_of_measurement: seconds
    interval:
      name: Time between looks
      description: The backup source stays for at least this long.
      default: 10
      selector:
        number:
          min: 1
          max: 1440
          mode: box
          unit_of_measurement: minutes
    ready:
      name: Look only while this is on
      description: >-
        Optional. Anything that tells that the main source is back, such as a
        ping sensor for its player, spares the looks that would find nothing.
      default: ""
      selector:
        entity:
          filter:
            domain: [binary_sensor, input_boolean, schedule, switch]
    catch_up:
      name: Catch up after a restart
      description: >-
        When Home Assistant starts, takes a display that is on the backup source
        to have fallen back, even if a person chose that source.
      default: true
      selector:
        boolean:

# One run lasts from the loss of the signal to the return.
mode: single
max_exceeded: silent

trigger_variables:
  signal: !input signal
  main: !input main

triggers:
  - trigger: template
    value_template: >-
      {{ is_state(signal, 'off')
         and device_entities(device_id(signal)) | select('match', 'media_player')
             | select('is_state_attr', 'source', main) | list != [] }}
  # The template does not fire if the signal is lost already.
  - trigger: homeassistant
    event: start
    id: start
  - trigger: event
    event_type: automation_reloaded

variables:
  backup: !input backup
  ready: !input ready
  catch_up: !input catch_up
  player: >-
    {{ device_entities(device_id(signal)) | select('match', 'media_player') | first }}

actions:
  - variables:
      listed: "{{ state_attr(player, 'source_list') }}"
      # In standby, a player names no source.
      fallen: >-
        {{ catch_up and trigger.id | default('') == 'start'
           and state_attr(player, 'source') in [backup, none] }}
  - if: "{{ main == backup or (listed and not (main in listed and backup in listed)) }}"
    then:
      - action: persistent_notification.create
        data:
          notification_id: "{{ this.entity_id }}"
          title: "{{ states[player].name }} cannot fall back"
          message: >-
            In its automation, name two different sources, as the display's list
            of sources shows them.
      - stop: Not two of the display's sources
        error: true

  - repeat:
      while: >-
        {{ fallen or (is_state(signal, 'off') and is_state_attr(player, 'source', main)) }}
      sequence:
        - if: "{{ fallen }}"
          then:
            - alias: Stay on the backup, unless a person chooses another source
              wait_template: &moved >-
                {{ state_attr(player, 'source') not in [backup, none] }}
              timeout:
                minutes: !input interval
            - alias: Wait out standby, and for the main source to be ready
              wait_template: >-
                {{ state_attr(player, 'source') not in [backup, none]
                   or (is_state_attr(player, 'source', backup)
                       and (not ready or is_state(ready, 'on'))) }}
            - alias: A change at the display may not have been polled yet
              action: homeassistant.update_entity
              data:
                entity_id: "{{ player }}"
            - if: *moved
              then:
                - variables:
                    fallen: false
            - condition: "{{ is_state_attr(player, 'source', backup) }}"
            - alias: Look at the main source
              action: media_player.select_source
              target:
                entity_id: "{{ player }}"
              data:
                source: !input main
              continue_on_error: true
            - alias: The signal sensor still tells of the backup
              wait_template: "{{ not is_state_attr(player, 'source', main) }}"
              timeout:
                seconds: !input patience
          else:
            - alias: Let a short loss pass
              wait_template: >-
                {{ not (is_state(signal, 'off') and is_state_attr(player, 'source', main)) }}
              timeout:
                seconds: !input patience

        - condition: "{{ not wait.completed }}"
        - action: homeassistant.update_entity
          data:
            entity_id: "{{ [player, signal] }}"
        - if: "{{ is_state(signal, 'off') and is_state_attr(player, 'source', main) }}"
          then:
            - action: media_player.select_source
              target:
                entity_id: "{{ player }}"
              data:
                source: !input backup
              continue_on_error: true
        - variables:
            fallen: "{{ is_state_attr(player, 'source', backup) }}"
