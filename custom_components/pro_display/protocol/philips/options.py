"""The longer lists of options in SICP 2.10."""

from ..controls import Choice

LOCKS = Choice.of(
    "unlocked locked all_but_power all_but_volume primary secondary"
    " all_but_power_and_volume",
    first=1,
)
PIP_LAYOUTS = Choice.of(
    "off pip pop quick_swap side_by_side three_windows four_windows three_windows_2"
    " three_windows_3 four_windows_2 custom"
)
PICTURE_MODES = Choice.of(
    "high_bright srgb vivid natural standard video static_signage text energy_saving"
    " soft user"
)
COLOR_TEMPERATURES = Choice(
    {
        "3000k": 0x0D,
        "4000k": 0x0A,
        "5000k": 0x09,
        "6500k": 0x06,
        "7500k": 0x05,
        "9300k": 0x04,
        "10000k": 0x03,
        "native": 0x01,
        "user_1": 0x00,
        "user_2": 0x12,
    }
)
TEST_PATTERNS = Choice.of(
    "off white red green blue black white_top white_bottom luma_ramp white_12 white_25"
    " white_65"
)
LANGUAGES = Choice.of(
    "english spanish french italian latvian lithuanian dutch norwegian polish"
    " portuguese finnish swedish turkish russian arabic chinese traditional_chinese"
    " japanese czech danish german estonian greek",
    first=1,
)
# Each zone is named by the city in its identifier.
TIME_ZONES = Choice.of(
    "midway honolulu anchorage los_angeles tijuana phoenix chihuahua denver costa_rica"
    " chicago mexico_city regina bogota new_york caracas barbados halifax manaus"
    " santiago st_johns sao_paulo buenos_aires godthab montevideo south_georgia azores"
    " cape_verde casablanca london amsterdam belgrade brussels sarajevo windhoek"
    " brazzaville amman athens beirut cairo helsinki jerusalem harare minsk baghdad"
    " moscow kuwait nairobi tehran baku tbilisi yerevan dubai kabul karachi oral"
    " yekaterinburg calcutta colombo katmandu almaty rangoon krasnoyarsk bangkok"
    " jakarta shanghai hong_kong irkutsk kuala_lumpur perth taipei seoul tokyo yakutsk"
    " adelaide darwin brisbane hobart sydney vladivostok guam magadan majuro auckland"
    " fiji tongatapu",
    first=1,
)
# The two power keys are left out: a turn-off must follow a read of the power.
KEYS = Choice(
    {
        **{str(digit): digit for digit in range(10)},
        "back": 0x0A,
        "mute": 0x0D,
        "info": 0x0F,
        "volume_up": 0x10,
        "volume_down": 0x11,
        "forward": 0x28,
        "rewind": 0x2B,
        "play": 0x2C,
        "pause": 0x30,
        "stop": 0x31,
        "source": 0x38,
        "options": 0x40,
        "home": 0x54,
        "up": 0x58,
        "down": 0x59,
        "left": 0x5A,
        "right": 0x5B,
        "ok": 0x5C,
        "red": 0x6D,
        "green": 0x6E,
        "yellow": 0x6F,
        "blue": 0x70,
        "list": 0x8B,
        "adjust": 0x90,
        "format": 0xF5,
    }
)
