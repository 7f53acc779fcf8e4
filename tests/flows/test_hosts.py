"""The addresses to search, as people type or paste them. Nothing is sent."""

from ipaddress import IPv4Interface

import pytest

from custom_components.pro_display.flows.hosts import parse_hosts, suggest_hosts
from custom_components.pro_display.flows.parsing import FormError


@pytest.mark.parametrize(
    "text",
    [
        "127.0.0.1, 127.0.0.2;127.0.0.1",
        '\ufeffIP address\r\n"127.0.0.1"\r\n\r\n"127.000.000.002"\t',
        "- 127.0.0.1\n- 127.0.0.2",
        "127.0.0.1-2",
        "127.0.0.2 \u2013 127.0.0.1",
        "127.0.0.1 to 2",
        "127.0.0.2/30",
        "127.0.0.1 / 255.255.255.252",
        "127.0.0.1 255.255.255.252",
        "http://127.0.0.1/index.html http://127.0.0.2",
        "Direcci\u00f3n IP\n127.0.0.1\n127.0.0.2",
        "Lobby left\t127.0.0.1\nCaf\u00e9 & bar\t127.0.0.2",
        "127.0.0.1\t127.0.0.2",
        "Gate 2\t127.0.0.1-2\t00:11:22:33:44:55",
        '"Gate 1, left",127.0.0.1,1\r\nprinter,127.0.0.2,2\r\nSpare,,',
        "127.0.0.1\t255.255.255.0\n127.0.0.2\t255.255.255.0",
        "Our site\n\nName;IP;Gateway\nA;127.0.0.1;127.0.0.9\n;127.0.0.2;127.0.0.9",
        "| Name | IP |\n| A | 127.0.0.1 |\n| B | 127.0.0.2 |",
    ],
)
def test_spellings(text):
    assert parse_hosts(text) == [("127.0.0.1", None), ("127.0.0.2", None)]


def test_tables_with_names_and_ports():
    table = "Name\tHost\tPort\nA\ta.local\t\nB\t127.0.0.1\t4001"
    assert parse_hosts(table) == [("a.local", None), ("127.0.0.1", 4001)]
    assert len(parse_hosts("127.0.0.1, lobby\n127.0.0.2")) == 3
    for text, shown in (
        ("A\t127.0.0.1\t4001", "4001"),
        ("A\t127.0.0.1\nB\t127.0.02", "127\\.0\\.02"),
    ):
        with pytest.raises(FormError, match="invalid_hosts") as caught:
            parse_hosts(text)
        assert caught.value.placeholders == {"text": shown}


def test_names_ports_and_ipv6():
    assert parse_hosts("Lobby\nbar-2.local:4001 [::1]:5 ::1-2 127.0.0.1-1:7") == [
        ("lobby", None),
        ("bar-2.local", 4001),
        ("::1", 5),
        ("::1", None),
        ("::2", None),
        ("127.0.0.1", 7),
    ]
    assert len(parse_hosts("127.0.0.*")) == 254
    assert len(parse_hosts("127.0.0.0-127.0.3.255")) == 1024


@pytest.mark.parametrize(
    ("error", "texts"),
    [
        ("no_hosts", ["", " ,\n"]),
        (
            "invalid_hosts",
            ["127.0.0.256", "127.0.0.1-", "127.0.0.1-300", "127.0.0.1/33", "a:0", "a*"],
        ),
        (
            "too_many_hosts",
            [
                "::/64",
                "127.*",
                "127.0.0.0-127.0.4.0",
                "127.0.0.0/22 a b c",
                "a " * 60000,
            ],
        ),
    ],
)
def test_refused(error, texts):
    for text in texts:
        with pytest.raises(FormError, match=error):
            parse_hosts(text)


def test_suggestion():
    assert suggest_hosts([]) == ""
    assert suggest_hosts([IPv4Interface("127.0.5.9/22")]) == "127.0.4.0/22"
    assert suggest_hosts([IPv4Interface("127.0.5.9/21")]) == "127.0.5.0/24"
