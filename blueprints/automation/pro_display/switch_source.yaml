blueprint:
  name: Switch a display's source by voice
  description: >-
    Say "switch the lobby screen to HDMI two" to Assist. It finds a Pro Display
    media player by its name or an alias, among those that are exposed to
    Assist, and a source by its label or its built-in name. Of several displays
    with one name, it takes the one in the area that you speak in.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    sentences:
      name: Sentences
      description: Each needs both {display} and {source}, and no punctuation.
      default:
        - switch {display} to {source}
      selector:
        text:
          multiple: true
    turn_on:
      name: Turn on first
      description: Turns a display on if it is in standby.
      default: true
      selector:
        boolean:

mode: parallel

triggers:
  - trigger: conversation
    command: !input sentences

variables:
  turn_on: !input turn_on

# Text goes into an action inside one mapping. Alone in a template, a name such
# as "1.10" or "None" would be turned into a number or into nothing.
actions:
  - alias: Hand "switch the lamp to off" back to Assist, whose sentence it is
    if: "{{ trigger.slots.source | lower in ['on', 'off'] }}"
    then:
      - action: conversation.process
        data:
          agent_id: conversation.home_assistant
          text: turn {{ trigger.slots.display }} {{ trigger.slots.source }}
        response_variable: answer
      - set_conversation_response: "{{ answer.response.speech.plain.speech }}"
      - stop: Not about a source

  - action: pro_display.find_displays
    data: "{{ {'name': trigger.slots.display, 'source': trigger.slots.source} }}"
    response_variable: found
  - variables:
      matches: >-
        {% set area = area_id(trigger.device_id) if trigger.device_id else none %}
        {% set here = area_entities(area) if area else [] %}
        {{ found.displays | selectattr('entity_id', 'in', here) | list
           or found.displays }}
  - if: "{{ matches | count != 1 }}"
    then:
      - set_conversation_response: >-
          Sorry, {{ 'more than one display is' if matches else 'no display is' }}
          called {{ trigger.slots.display }}.
      - stop: No one display

  - variables:
      display: "{{ matches[0].entity_id }}"
  - if: "{{ matches[0].source is none }}"
    then:
      - set_conversation_response: >-
          Sorry, {{ states[display].name }} has no source called
          {{ trigger.slots.source }}. It has
          {{ state_attr(display, 'source_list') | join(', ') }}.
      - stop: No such source

  - if: "{{ turn_on and is_state(display, 'off') }}"
    then:
      - action: media_player.turn_on
        target:
          entity_id: "{{ display }}"
        continue_on_error: true
  - action: media_player.select_source
    data: "{{ {'entity_id': display, 'source': matches[0].source} }}"
    continue_on_error: true
  - set_conversation_response: >-
      {% set name = states[display].name %}
      {% if is_state_attr(display, 'source', matches[0].source) %}
        Switched {{ name }} to {{ matches[0].source }}.
      {% elif is_state(display, ['off', 'unavailable']) %}
        Sorry, {{ name }} is {{ states(display) }}.
      {% else %}
        Sorry, {{ name }} did not switch to {{ matches[0].source }}.
      {% endif %}
