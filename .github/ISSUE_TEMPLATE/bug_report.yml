name: Bug report
description: A display does not do what Home Assistant asks, or Home Assistant shows it wrongly.
labels: [bug]
body:
  - type: markdown
    attributes:
      value: >-
        Pro Display is tested against simulators written from the manuals.
        Your diagnostics file is how we see what a real display does.
  - type: input
    id: display
    attributes:
      label: Display and link
      placeholder: Planar VM55LX-U, second of four on RS-232, through a USB adapter
    validations:
      required: true
  - type: textarea
    id: problem
    attributes:
      label: What happened
      description: What you did, what you expected, and what the display and Home Assistant each showed.
    validations:
      required: true
  - type: textarea
    id: diagnostics
    attributes:
      label: Diagnostics
      description: >-
        Make the problem happen again, then at once go to Settings > Devices & services >
        Pro Display, open the link's ⋮ menu, choose **Download diagnostics**, and drop
        the file here. It holds only the latest frames. Hosts, serial numbers, MAC addresses
        and keys are redacted. If the display could not be added, give the dialog's message instead.
    validations:
      required: true
  - type: input
    id: versions
    attributes:
      label: Versions of Pro Display and Home Assistant
    validations:
      required: true
  - type: textarea
    id: log
    attributes:
      label: Log
      description: Any lines from Settings > System > Logs that mention pro_display. These are not redacted.
      render: text
