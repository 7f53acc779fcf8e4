"""Writes the repository's public address into every file that derives from it."""

from __future__ import annotations

import argparse
import json
from pathlib import Path
import re

from .process import INTEGRATION, ROOT

_MANIFEST = INTEGRATION / "manifest.json"
_PROBE_MANIFEST = ROOT / "tools/bench/bench_probe/manifest.json"
_QUALITY_SCALE = INTEGRATION / "quality_scale.yaml"


def parse_address(text: str) -> str:
    """Return a repository's web address, given that or the address for cloning it."""
    pattern = r"(https://[\w.:-]+(?:/[\w.-]+?){2,}?)(?:\.git)?/?"
    if not (match := re.fullmatch(pattern, text)):
        raise argparse.ArgumentTypeError("write an address as https://host/owner/name")
    return match[1]


def links(address: str) -> dict[str, str]:
    """Return the manifest's links, for a repository at an address."""
    return {"documentation": address, "issue_tracker": f"{address}/issues"}


def _codeowner(text: str) -> str:
    if not re.fullmatch(r"@[\w/-]+", text):
        raise argparse.ArgumentTypeError("write a code owner as @name or @owner/team")
    return text


def _update(path: Path, values: dict[str, object]) -> None:
    """Replace the values' own lines, so that the rest of a manifest keeps its form."""
    text = path.read_text()
    for key, value in values.items():
        pattern = rf'(?<="{key}": )("[^"]*"|\[[^]]*\])'
        before, _, after = re.split(pattern, text)
        text = before + json.dumps(value) + after
    path.write_text(text)


def main() -> None:
    """Set the address and the code owners that the command line gives."""
    parser = argparse.ArgumentParser(
        prog="scripts/set-address",
        description="Write the repository's public address wherever it is needed.",
    )
    parser.add_argument("address", type=parse_address, help="https://host/owner/name")
    parser.add_argument(
        "codeowners",
        type=_codeowner,
        nargs="*",
        help="the maintainers, each as @name (default: the owner in the address)",
    )
    args = parser.parse_args()

    owners = args.codeowners or [f"@{args.address.split('/')[3]}"]
    _update(_MANIFEST, {"codeowners": owners, **links(args.address)})
    _update(_PROBE_MANIFEST, {"documentation": args.address})
    rules = _QUALITY_SCALE.read_text()
    _QUALITY_SCALE.write_text(
        re.sub(r"(?<=  integration-owner:)\n(    .*\n)+", " done\n", rules)
    )


if __name__ == "__main__":
    main()
