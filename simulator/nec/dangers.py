"""What can cut control off or destroy data, on whichever model, and its name."""

OPCODES = {
    0x0004: "factory_reset",
    0x023E: "monitor_id",
    0x029A: "standby_mode",
    0x103E: "external_control",
    0x10BD: "auto_id_reset",
    0x10C3: "slot_force_shutdown",
    0x10D3: "lan_power",
    0x117C: "module_power_supply",
    0x119B: "module_watchdog",
    0x11CF: "lan_port",
    0x11DA: "slot_power_supply",
    0x11DB: "slot_power_button",
    0x11DC: "slot_restart",
    0x11E0: "module_power_button",
    0x11E1: "module_restart",
    0x11EE: "power_save_depth",
}
SAFE_TO_READ = frozenset({0x029A, 0x10D3, 0x11EE})
"""The settings that take the LAN port down in standby."""
COMMANDS = {
    "C205": "gamma_table",
    "C208": "gamma_table",
    "C209": "gamma_table",
    "C21D": "security_lock",
    "C22B": "lan_settings",
    "CA09": "setting_copy",
    "CA0A": "auto_id",
}
RESETS = frozenset(
    {"factory_reset", "network_reset", "multi_display_reset", "external_control_reset"}
)
"""The last two restore menus that hold the ID, the choice of port and LAN power."""
