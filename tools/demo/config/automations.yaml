- id: display_alert
  alias: Display alert
  use_blueprint:
    path: pro_display/alert.yaml
    input:
      displays:
        area_id: [ground_floor, shop, studio, atrium]
      minutes: 0
