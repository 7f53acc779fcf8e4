blueprint:
  name: Displays follow opening hours
  description: >-
    Turns displays on at opening time, on a source if you name one, and off at
    closing time. In between, they can be controlled by hand as usual. A display
    that is out of reach at either time catches up when it returns.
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
    schedule:
      name: Schedule
      description: >-
        A schedule helper, for different hours on different days. It takes the
        place of the times and days above.
      default: []
      selector:
        entity:
          filter:
            domain: schedule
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
# A whole chain can return at once.
mode: queued
max: 1000

triggers:
  - trigger: time
    at: !input opens
    id: opening
  - trigger: time
    at: !input closes
    id: closing
  - trigger: state
    entity_id: !input schedule
    from: ["on", "off"]
    to: ["on", "off"]
  - trigger: homeassistant
    event: start
    enabled: !input catch_up
  - trigger: pro_display.recovered
    id: returned
    options:
      problems: [unreachable]

variables:
  displays: !input displays
  opens: !input opens
  closes: !input closes
  days: !input days
  schedule: !input schedule
  source: !input source
  cause: "{{ trigger.id | default('') if trigger is defined else '' }}"
  is_open: >-
    {% if schedule %}
      {{ is_state(schedule, 'on') }}
    {% else %}
      {% set start, end = today_at(opens), today_at(closes) %}
      {% set start = start - timedelta(days=1 if now() < start else 0) %}
      {% set end = end.replace(year=start.year, month=start.month, day=start.day) %}
      {% set end = end + timedelta(days=1 if end <= start else 0) %}
      {% set week = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] %}
      {{ now() < end and week[start.weekday()] in days }}
    {% endif %}
  # When the displays were last turned on or off, as a timestamp.
  last_change: >-
    {% if schedule %}
      {{ as_timestamp(states[schedule].last_changed) if has_value(schedule) else 0 }}
    {% else %}
      {% set time = today_at(opens if is_open else closes) %}
      {{ as_timestamp(time - timedelta(days=1 if now() < time else 0)) }}
    {% endif %}
  targets: "{{ trigger.entity_id if cause == 'returned' else displays }}"

conditions:
  - alias: A schedule takes the place of the times
    condition: template
    value_template: >-
      {{ not schedule or (has_value(schedule) and cause not in ['opening', 'closing']) }}
  - alias: Leave the displays alone at opening time on a closed day
    condition: template
    value_template: "{{ is_open or cause != 'opening' }}"
  - alias: A display that returns must be one of these, or in their wall or chain
    condition: template
    value_template: >-
      {% set found = namespace(ours=cause != 'returned') %}
      {% for player in ([displays] if displays is string else displays) if not found.ours %}
        {% set panels = state_attr(player, 'group_entities') or [] %}
        {% set is_chain = device_attr(player, 'entry_type') == 'service' %}
        {% set found.ours = targets == player or targets in panels
             or (is_chain and config_entry_id(player) == config_entry_id(targets)) %}
      {% endfor %}
      {{ found.ours }}
  - alias: A display catches up only if it missed the change, and nobody has woken it
    condition: template
    value_template: >-
      {{ cause != 'returned' or
         (as_timestamp(trigger.since) < last_change and not trigger.woken) }}

actions:
  - if: "{{ is_open }}"
    then:
      - alias: Turn on, and go on to the source even if one display fails
        action: media_player.turn_on
        target:
          entity_id: "{{ targets }}"
        continue_on_error: true
      - condition: "{{ source != '' }}"
      - action: media_player.select_source
        target:
          entity_id: "{{ targets }}"
        data:
          source: !input source
    else:
      - action: media_player.turn_off
        target:
          entity_id: "{{ targets }}"
