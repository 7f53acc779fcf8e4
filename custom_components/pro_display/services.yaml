create_wall:
  fields:
    displays:
      required: true
      selector:
        entity:
          filter:
            integration: pro_display
            domain: media_player
          multiple: true
          reorder: true
    columns:
      required: true
      selector:
        number:
          min: 1
          max: 15
          mode: box
    frame_compensation:
      required: true
      default: false
      selector:
        boolean:
    source:
      example: DisplayPort
      selector:
        text:

clear_wall:
  target:
    entity:
      integration: pro_display
      domain: media_player

load_tiling_preset:
  target:
    entity:
      integration: pro_display
      domain: media_player
  fields:
    slot:
      required: true
      selector:
        number:
          min: 1
          max: 10
          mode: box

save_tiling_preset:
  target:
    entity:
      integration: pro_display
      domain: media_player
  fields:
    slot:
      required: true
      selector:
        number:
          min: 1
          max: 10
          mode: box

get_settings:
  target:
    entity:
      integration: pro_display
      domain: media_player

apply_settings:
  target:
    entity:
      integration: pro_display
      domain: media_player
  fields:
    backup:
      required: true
      selector:
        object:
    include_tiling:
      required: true
      default: false
      selector:
        boolean:

create_backup:
  target:
    entity:
      integration: pro_display
      domain: media_player
  fields:
    name:
      example: Commissioned
      selector:
        text:

restore_backup:
  target:
    entity:
      integration: pro_display
      domain: media_player
  fields:
    name:
      example: Commissioned
      selector:
        text:
    include_tiling:
      required: true
      default: false
      selector:
        boolean:

compare_backup:
  target:
    entity:
      integration: pro_display
      domain: media_player
  fields:
    name:
      example: Commissioned
      selector:
        text:

delete_backup:
  target:
    entity:
      integration: pro_display
      domain: media_player
  fields:
    name:
      required: true
      example: Commissioned
      selector:
        text:

get_backups:
  target:
    entity:
      integration: pro_display
      domain: media_player
  fields:
    name:
      example: Commissioned
      selector:
        text:

get_inventory:
  target:
    entity:
      integration: pro_display
      domain: media_player

find_displays:
  fields:
    name:
      required: true
      example: lobby screen
      selector:
        text:
    source:
      example: hdmi two
      selector:
        text:

load_memory:
  target:
    entity:
      integration: pro_display
      domain: media_player
  fields:
    slot:
      required: true
      selector:
        number:
          min: 1
          max: 20
          mode: box

save_memory:
  target:
    entity:
      integration: pro_display
      domain: media_player
  fields:
    slot:
      required: true
      selector:
        number:
          min: 1
          max: 20
          mode: box

rename_memory:
  target:
    entity:
      integration: pro_display
      domain: media_player
  fields:
    slot:
      required: true
      selector:
        number:
          min: 1
          max: 20
          mode: box
    name:
      required: true
      example: THEATRE 2
      selector:
        text:

get_memory:
  target:
    entity:
      integration: pro_display
      domain: media_player
  fields:
    slot:
      required: true
      selector:
        number:
          min: 1
          max: 20
          mode: box

set_memory:
  target:
    entity:
      integration: pro_display
      domain: media_player
  fields:
    slot:
      required: true
      selector:
        number:
          min: 1
          max: 20
          mode: box
    settings:
      required: true
      example: '{"contrast": 80, "gamma": "dicom"}'
      selector:
        object:

copy_white_balance:
  target:
    entity:
      integration: pro_display
      domain: media_player
  fields:
    preset:
      required: true
      selector:
        select:
          translation_key: preset_white_balance
          options:
            - high
            - low
            - low_2
            - d93
            - d65
    destination:
      default: user
      selector:
        select:
          translation_key: user_white_balance
          options:
            - user
            - user_2

set_clock:
  target:
    entity:
      integration: pro_display
      domain: media_player

get_schedules:
  target:
    entity:
      integration: pro_display
      domain: media_player

set_schedule:
  target:
    entity:
      integration: pro_display
      domain: media_player
  fields:
    slot:
      required: true
      selector:
        number:
          min: 1
          max: 30
          mode: box
    enabled:
      required: true
      default: true
      selector:
        boolean:
    on_time:
      selector:
        time:
    off_time:
      selector:
        time:
    repeat:
      selector:
        select:
          translation_key: repeat
          options:
            - daily
            - weekly
            - once
    weekdays:
      selector:
        select:
          translation_key: weekday
          options:
            - mon
            - tue
            - wed
            - thu
            - fri
            - sat
            - sun
          multiple: true
    source:
      example: HDMI
      selector:
        text:
    date:
      selector:
        date:
    day_type:
      selector:
        select:
          translation_key: day_type
          options:
            - every_day
            - workdays
            - weekends
            - holidays
    picture_mode:
      example: standard
      selector:
        text:
    playlist:
      selector:
        number:
          min: 0
          max: 8
          mode: box
    brightness:
      selector:
        number:
          min: 0
          max: 100
          mode: box
    volume:
      selector:
        number:
          min: 0
          max: 100
          mode: box
    off_repeat:
      selector:
        select:
          translation_key: repeat
          options:
            - daily
            - weekly
            - once
    off_weekdays:
      selector:
        select:
          translation_key: weekday
          options:
            - mon
            - tue
            - wed
            - thu
            - fri
            - sat
            - sun
          multiple: true

set_volume_limits:
  target:
    entity:
      integration: pro_display
      domain: media_player
  fields:
    minimum:
      required: true
      selector:
        number:
          min: 0
          max: 100
          mode: box
    maximum:
      required: true
      selector:
        number:
          min: 0
          max: 100
          mode: box
    switch_on:
      required: true
      selector:
        number:
          min: 0
          max: 100
          mode: box

share_light_readings:
  target:
    entity:
      integration: pro_display
      domain: media_player

show_ticker:
  target:
    entity:
      integration: pro_display
      domain: media_player
  fields:
    message:
      required: true
      example: The shop closes in ten minutes
      selector:
        text:
    start_time:
      selector:
        time:
    end_time:
      selector:
        time:
    horizontal:
      selector:
        select:
          translation_key: ticker_horizontal
          options:
            - center
            - left
            - right
    vertical:
      selector:
        select:
          translation_key: ticker_vertical
          options:
            - middle
            - top
            - bottom
    scroll:
      selector:
        select:
          translation_key: ticker_scroll
          options:
            - none
            - left
            - right
            - up
            - down
    speed:
      selector:
        select:
          translation_key: ticker_speed
          options:
            - normal
            - slow
            - fast
    font_size:
      selector:
        select:
          translation_key: ticker_font_size
          options:
            - standard
            - small
            - large
    text_color:
      selector:
        select:
          translation_key: ticker_color
          options:
            - black
            - white
            - red
            - green
            - blue
            - yellow
            - magenta
            - cyan
    text_opacity:
      selector:
        select:
          translation_key: ticker_text_opacity
          options:
            - solid
            - transparent
            - translucent
            - flashing
            - flash_all
            - "off"
    background_color:
      selector:
        select:
          translation_key: ticker_color
          options:
            - black
            - white
            - red
            - green
            - blue
            - yellow
            - magenta
            - cyan
    background_opacity:
      selector:
        select:
          translation_key: ticker_background_opacity
          options:
            - solid
            - transparent
            - translucent

clear_ticker:
  target:
    entity:
      integration: pro_display
      domain: media_player

send_to_group:
  target:
    entity:
      integration: pro_display
      domain: media_player
  fields:
    group:
      required: true
      example: all
      selector:
        text:
    setting:
      required: true
      example: tally_green
      selector:
        text:
    value:
      example: 'on'
      selector:
        text:

restart:
  target:
    entity:
      integration: pro_display
      domain: media_player

reset:
  target:
    entity:
      integration: pro_display
      domain: media_player
  fields:
    scope:
      required: true
      selector:
        select:
          translation_key: scope
          options:
            - picture
            - screen
            - audio
            - advanced
            - input
            - inputs
            - pip
            - menu
            - schedules
            - factory
    confirm:
      required: true
      default: false
      selector:
        boolean:

set_display_id:
  target:
    entity:
      integration: pro_display
      domain: media_player
  fields:
    new_id:
      required: true
      selector:
        number:
          min: 0
          max: 255
          mode: box
    confirm:
      required: true
      default: false
      selector:
        boolean:

assign_display_ids:
  target:
    entity:
      integration: pro_display
      domain: media_player
  fields:
    first_id:
      default: 1
      selector:
        number:
          min: 1
          max: 26
          mode: box
    confirm:
      required: true
      default: false
      selector:
        boolean:

send_raw:
  target:
    entity:
      integration: pro_display
      domain: media_player
  fields:
    command:
      required: true
      selector:
        text:
