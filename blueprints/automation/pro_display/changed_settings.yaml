blueprint:
  name: Report or put back changed settings
  description: >-
    Compares displays with a backup of your choice each day, and reports what
    someone has changed, with the remote control or otherwise. It can also put
    that back. A display that has no backup of this name gets one on the first
    run. To approve a change, run Create backup with the same name.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    displays:
      name: Displays
      description: Those that are off at the time are left out.
      selector:
        entity:
          multiple: true
          filter:
            integration: pro_display
            domain: media_player
    at:
      name: Time
      description: Choose a time at which the displays are on.
      default: "12:00:00"
      selector:
        time:
    backup:
      name: Backup
      description: The name of the backup that holds the right settings.
      default: Approved
      selector:
        text:
    put_back:
      name: Put changes back
      default: false
      selector:
        boolean:
    ignored:
      name: Settings that may change
      description: By their keys, as Get settings lists them.
      default: [source, volume, mute]
      selector:
        text:
          multiple: true
    report:
      name: How to report
      description: The variables title and message hold the report on one display.
      default:
        - action: persistent_notification.create
          data:
            notification_id: "pro_display_changed_{{ display }}"
            title: "{{ title }}"
            message: "{{ message }}"
      selector:
        action:

mode: single

variables:
  displays: !input displays
  put_back: !input put_back
  ignored: !input ignored

triggers:
  - trigger: time
    at: !input at

actions:
  - repeat:
      # A wall or a chain is taken as its panels, since each has a backup of its own.
      for_each: >-
        {% set all = namespace(panels=[]) %}
        {% for player in expand(displays) %}
          {% if device_attr(player.entity_id, 'entry_type') == 'service' %}
            {% for other in integration_entities('pro_display') | select('match', 'media_player')
                 if other != player.entity_id
                 and config_entry_id(other) == config_entry_id(player.entity_id) %}
              {% set all.panels = all.panels + [other] %}
            {% endfor %}
          {% else %}
            {% set all.panels = all.panels + (player.attributes.get('group_entities') or [player.entity_id]) %}
          {% endif %}
        {% endfor %}
        {{ all.panels | unique | select('is_state', 'on') | list }}
      sequence:
        # A display that fails leaves its responses empty, and stops no other.
        - variables:
            display: "{{ repeat.item }}"
            listed: {}
            compared: {}
            applied: {}
        # The backup has a name, since an automatic one would take the change in.
        - action: pro_display.get_backups
          target: &display
            entity_id: "{{ display }}"
          data: &backup
            name: !input backup
          response_variable: listed
          continue_on_error: true
        - condition: template
          value_template: "{{ display in listed }}"
        - if: "{{ not listed[display].backups }}"
          then:
            - action: pro_display.create_backup
              target: *display
              data: *backup
              continue_on_error: true
          else:
            - action: pro_display.compare_backup
              target: *display
              data: *backup
              response_variable: compared
              continue_on_error: true
        - variables:
            changed: "{{ compared.get(display, {}).get('differs', {}) | reject('in', ignored) | list }}"
        - condition: template
          value_template: "{{ changed != [] }}"
        - if: "{{ put_back }}"
          then:
            - action: pro_display.apply_settings
              target: *display
              data:
                include_tiling: true
                backup: >-
                  {% set kept = listed[display].backups[0].backup %}
                  {% set own = namespace(schedules=[]) %}
                  {% for each in kept.get('schedules', []) if 'schedule_' ~ each.slot in changed %}
                    {% set own.schedules = own.schedules + [each] %}
                  {% endfor %}
                  {% set settings = kept.settings.items() | selectattr(0, 'in', changed) | list %}
                  {{ dict(kept, settings=dict(settings), schedules=own.schedules) }}
              response_variable: applied
              continue_on_error: true
        - variables:
            title: "Settings have changed on {{ state_attr(display, 'friendly_name') }}"
            message: |-
              {% set undone = applied.get(display, {}).get('changed', []) %}
              {%- for key in changed %}
              {%- set values = compared[display].differs[key] %}
              - {{ key }}
              {%- if values.kept is not mapping %}: {{ values.present }} instead of {{ values.kept }}{% endif %}
              {%- if put_back %} ({{ 'put back' if key in undone else 'not put back' }}){% endif %}
              {%- endfor %}
        - sequence: !input report
