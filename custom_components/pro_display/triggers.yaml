fault_appeared:
  target: &displays
    entity:
      integration: pro_display
      domain: media_player

source_changed:
  target: *displays
  fields:
    # The editor disables a state selector whose target is filtered by integration.
    from: &sources
      selector:
        text:
          multiple: true
    to: *sources

needs_attention: &problems
  target: *displays
  fields:
    problems:
      required: true
      default: [unreachable, fault, hot]
      selector:
        select:
          translation_key: problems
          multiple: true
          mode: list
          options: [unreachable, fault, hot]
    for:
      required: true
      default: "00:00:00"
      selector:
        duration:
    temperature:
      selector:
        number:
          min: 0
          max: 250
          mode: box
          unit_of_measurement: °
    ignore_standby:
      required: true
      default: false
      selector:
        boolean:

recovered: *problems

turn_on:
  target: *displays
