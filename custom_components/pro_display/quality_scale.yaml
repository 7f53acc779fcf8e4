# Home Assistant grades only its own integrations, so the manifest claims no grade.
rules:
  # Bronze
  action-setup: done
  appropriate-polling: done
  brands:
    status: done
    comment: The icon ships in brand/, as a custom integration's does.
  common-modules: done
  config-flow: done
  config-flow-test-coverage: done
  dependency-transparency:
    status: todo
    comment: >-
      The one requirement, serialx, is open source and on PyPI. The clients in protocol/
      import nothing from Home Assistant, but ship inside the integration. The rule wants
      them on PyPI, built by a public repository, which the project does not have yet.
  docs-actions: done
  docs-conditions:
    status: exempt
    comment: The integration has no conditions of its own.
  docs-high-level-description: done
  docs-installation-instructions: done
  docs-removal-instructions: done
  docs-triggers: done
  entity-event-setup: done
  entity-unique-id: done
  has-entity-name: done
  runtime-data: done
  test-before-configure: done
  test-before-setup:
    status: exempt
    comment: >-
      The displays on a link come and go independently, and one that is off the network
      in standby must be loaded to be woken. So set-up does not wait for any; each display
      goes unavailable by itself, and returns without a reload. A wall's entry has no
      connection of its own.
  unique-config-entry: done

  # Silver
  action-exceptions:
    status: done
    comment: >-
      An action that is asked for a response gives a display's failure in that display's
      item, since raising would lose the results of the others. It raises if all fail.
  config-entry-unloading: done
  docs-configuration-parameters: done
  docs-installation-parameters: done
  entity-unavailable:
    status: done
    comment: >-
      A display that may be asleep off the network, or that a turn_on trigger can wake,
      shows as off, since Home Assistant would drop the call to wake an unavailable one.
      The connectivity and address sensors are never unavailable, since they are needed
      most when a display is out of reach.
  integration-owner:
    status: todo
    comment: A code owner needs a public repository and a maintainer. There is neither yet.
  log-when-unavailable:
    status: done
    comment: A display that leaves the network after it was seen off is not logged.
  parallel-updates: done
  reauthentication-flow:
    status: done
    comment: For the PIN of Samsung's Secured Protocol. No other protocol has a login.
  test-coverage: done

  # Gold
  devices: done
  diagnostics: done
  discovery:
    status: done
    comment: >-
      Sony and QBTM monitors are found by their own UDP protocols, from the flow, and in
      the background once one is set up. The other families document no discovery, so the
      flow finds them by asking the addresses that the user gives.
  discovery-update-info:
    status: done
    comment: By their own announcements, or by DHCP for any display whose MAC is known.
  docs-data-update: done
  docs-examples: done
  docs-known-limitations: done
  docs-supported-devices: done
  docs-supported-functions: done
  docs-troubleshooting: done
  docs-use-cases: done
  dynamic-devices:
    status: exempt
    comment: >-
      A display on a chain does not announce itself, and asking at each empty ID would
      hold up the link. The user adds displays by ID, or with a scan.
  entity-category: done
  entity-device-class: done
  entity-disabled-by-default: done
  entity-translations: done
  exception-translations:
    status: done
    comment: >-
      An unusual reason for a failed connection is given in the system's English. So are
      the messages for a field that fails an action's schema, as Home Assistant's own are.
  icon-translations: done
  reconfiguration-flow: done
  repair-issues: done
  stale-devices:
    status: exempt
    comment: >-
      A display without mains cannot be told from one that is gone, so none is removed
      automatically. Deleting its subentry removes its device.

  # Platinum
  async-dependency: done
  inject-websession:
    status: exempt
    comment: The integration makes no HTTP requests.
  strict-typing: done
