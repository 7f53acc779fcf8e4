blueprint:
  name: Displays follow opening hours
  description: >-
    Turns displays on at opening time, on a source if you name one, and off at
    closing time. In between, they can be controlled by hand as usual.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    displays:
      name: Displays
      description: Only displays that can be turned on are listed.
      selector:
        entity:
          multiple: true
          filter:
            integration: pro_display
            domain: media_player
            supported_features:
              - media_player.MediaPlayerEntityFeature.TURN_ON
    opens:
      name: Opening time
      description: When the displays are turned on.
      default: "08:00:00"
      selector:
        time:
    closes:
      name: Closing time
      description: >-
        When the displays are turned off, on any day. A time before opening
        time is on the next day.
      default: "18:00:00"
      selector:
        time:
    days:
      name: Days
      description: Hours that run past midnight belong to the day that they start on.
      default: [mon, tue, wed, thu, fri, sat, sun]
      selector:
        select:
          multiple: true
          mode: list
          options:
            - { value: mon, label: Monday }
            - { value: tue, label: Tuesday }
            - { value: wed, label: Wednesday }
            - { value: thu, label: Thursday }
            - { value: fri, label: Friday }
            - { value: sat, label: Saturday }
            - { value: sun, label: Sunday }
    source:
      name: Source
      description: A label or built-in name. Leave it empty to keep the last source.
      default: ""
      selector:
        text:
    catch_up:
      name: Catch up after a restart
      description: >-
        When Home Assistant starts, turns the displays on or off as the hours
        say, in case it missed opening or closing time.
      default: true
      selector:
        boolean:

# Opening and closing can be the same moment, and neither may cancel the other.
mode: queued

triggers:
  - trigger: time
    at: !input opens
    id: opening
  - trigger: time
    at: !input closes
  - trigger: homeassistant
    event: start
    enabled: !input catch_up

variables:
  opens: !input opens
  closes: !input closes
  days: !input days
  source: !input source
  is_open: >-
    {% set start, end = today_at(opens), today_at(closes) %}
    {% set start = start - timedelta(days=1 if now() < start else 0) %}
    {% set end = end.replace(year=start.year, month=start.month, day=start.day) %}
    {% set end = end + timedelta(days=1 if end <= start else 0) %}
    {% set week = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] %}
    {{ now() < end and week[start.weekday()] in days }}

actions:
  - choose:
      - conditions: "{{ is_open }}"
        sequence:
          - alias: Turn on, and go on to the source even if one display fails
            action: media_player.turn_on
            target:
              entity_id: !input displays
            continue_on_error: true
          - condition: "{{ source != '' }}"
          - action: media_player.select_source
            target:
              entity_id: !input displays
            data:
              source: !input source
      - conditions: "{{ trigger is defined and trigger.id | default('') == 'opening' }}"
        alias: Leave the displays alone at opening time on a closed day
        sequence: []
    default:
      - action: media_player.turn_off
        target:
          entity_id: !input displays
