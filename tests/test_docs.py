"""The docs agree with the code, and with each other."""

import re

import pytest

from custom_components.pro_display.services import ACTIONS
from tools.docs import pages
from tools.process import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings}


def test_the_tables_of_functions_are_current():
    stale = [page.name for page, text in pages().items() if page.read_text() != text]
    assert stale == [], "run scripts/docs"


def test_every_action_is_listed_with_its_fields():
    table = (ROOT / "docs/actions.md").read_text()
    rows = re.findall(r"^\| `(\w+)` \|(.*?)\|.*\|( yes | )\|$", table, re.MULTILINE)
    listed = {
        name: (set(re.findall(r"`(\w+)`", fields)), admin == " yes ")
        for name, fields, admin in rows
    }
    assert listed == {
        name: (set(map(str, action.fields)), action.admin)
        for name, action in ACTIONS.items()
    }


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(
        r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()
    ):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), anchor
