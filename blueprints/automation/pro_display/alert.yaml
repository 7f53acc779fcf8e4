blueprint:
  name: Alert when a display needs attention
  description: >-
    Tells you when a display has been unreachable, faulty or hot for a time, and
    when it recovers. Each alert appears under Notifications, and can also go to
    a phone.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    displays:
      name: Displays
      description: >-
        Leave it empty for every display. That, an area, a floor or a label also
        covers displays that you add later.
      default: {}
      selector:
        target:
          entity:
            integration: pro_display
            domain: media_player
    minutes:
      name: Time
      description: A problem that is over sooner is not reported.
      default: 5
      selector:
        number:
          min: 0
          max: 1440
          mode: box
          unit_of_measurement: minutes
    notify:
      name: Also notify
      description: Phones, or anything else that takes messages.
      default: []
      selector:
        entity:
          multiple: true
          filter:
            domain: notify
    more:
      name: More options
      collapsed: true
      input:
        problems:
          name: Problems
          description: Only some displays report faults and temperatures.
          default: [unreachable, fault, hot]
          selector:
            select:
              multiple: true
              mode: list
              options:
                - { value: unreachable, label: Unreachable }
                - { value: fault, label: Faulty }
                - { value: hot, label: Hot }
        temperature:
          name: Hot above
          description: >-
            In °C or °F, as Home Assistant's unit system has it. Leave it empty
            for 60 °C (140 °F).
          default: ""
          selector:
            number:
              min: 0
              max: 250
              mode: box
              unit_of_measurement: °
        ignore_standby:
          name: Ignore displays that leave the network in standby
          description: >-
            One that is unplugged may then go unreported, even if it was on.
          default: false
          selector:
            boolean:
        actions:
          name: Other actions
          description: >-
            Run for each alert and each recovery. They can use the variables
            `title`, `message` and `recovered`.
          default: []
          selector:
            action:

# A whole chain can fail at once, and a recovery must not overtake its alert.
mode: queued
max: 1000

triggers:
  - trigger: pro_display.needs_attention
    target: !input displays
    options: &criteria
      problems: !input problems
      for:
        minutes: !input minutes
      temperature: !input temperature
      ignore_standby: !input ignore_standby
  - trigger: pro_display.recovered
    id: recovered
    target: !input displays
    options: *criteria

variables:
  notify: !input notify

actions:
  - if: "{{ trigger.problem is not defined }}"
    alias: When run by hand, send a test
    then:
      - variables:
          recovered: false
          title: Test of the display alert
          message: Alerts about displays arrive here.
          subject: test
    else:
      - variables:
          recovered: "{{ trigger.id == 'recovered' }}"
          title: >-
            {{ trigger.name }}
            {{ {'unreachable': ['is unreachable', 'is reachable again'],
                'fault': ['has a fault', 'has recovered from a fault'],
                'hot': ['is hot', 'has cooled down']}[trigger.problem][recovered | int] }}
          message: >-
            {% if trigger.problem == 'fault' %}
              {{ 'Cleared' if recovered else 'Reported' }}: {{ trigger.fault_name }}.
            {% elif trigger.problem == 'hot' %}
              It measures {{ trigger.temperature }} {{ trigger.unit }}.
            {% elif recovered %}
              It answers again.
            {% else %}
              It does not answer. Check its power and its cable.
            {% endif %}
          subject: >-
            {{ trigger.device_id }}_{{ trigger.fault | default(trigger.problem) }}
  - alias: Show it, in place of the last notification about the same problem
    action: persistent_notification.create
    data:
      notification_id: pro_display_{{ subject }}
      title: "{{ title }}"
      message: "{{ message }}"
  - if: "{{ notify | count > 0 }}"
    then:
      - alias: Not every kind of notifier shows a title, so the message has both
        action: notify.send_message
        target:
          entity_id: "{{ notify }}"
        data:
          message: "{{ title }}. {{ message }}"
        continue_on_error: true
  - sequence: !input actions
