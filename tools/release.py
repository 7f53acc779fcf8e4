"""Builds the release zip, with any Python 3 and nothing but its standard library."""

from __future__ import annotations

import argparse
import json
from pathlib import Path
import re
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from .address import links, parse_address
from .process import INTEGRATION, ROOT

_READABLE_FILE = 0o100644 << 16


def _version(text: str) -> str:
    if not (match := re.fullmatch(r"v?(\d+\.\d+\.\d+(?:(?:a|b|rc)\d+)?)", text)):
        raise argparse.ArgumentTypeError("write a version as 1.2.3, v1.2.3 or 1.2.3b1")
    return match[1]


def _contents() -> dict[str, bytes]:
    """Return the files by name, as they lie in the integration's folder."""
    files = {"LICENSE": (ROOT / "LICENSE").read_bytes()}
    for path in sorted(INTEGRATION.rglob("*")):
        name = path.relative_to(INTEGRATION)
        stray = any(part.startswith((".", "__pycache__")) for part in name.parts)
        if path.is_file() and not stray:
            files[name.as_posix()] = path.read_bytes()
    return files


def _stamped(original: bytes, version: str | None, repository: str | None) -> bytes:
    manifest = json.loads(original)
    if version:
        manifest["version"] = version
    if repository:
        manifest.update(links(repository))
    return json.dumps(manifest, indent=2).encode() + b"\n"


def _write(path: Path, files: dict[str, bytes]) -> None:
    """Leave out times and owners, so that the same files make the same zip."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with ZipFile(path, "w") as archive:
        for name, data in files.items():
            info = ZipInfo(name)
            info.external_attr = _READABLE_FILE
            archive.writestr(info, data, ZIP_DEFLATED)


def main() -> None:
    """Build the zip that the command line asks for, and print its path."""
    parser = argparse.ArgumentParser(
        prog="scripts/release",
        description="Build the release zip. Only its copy of the manifest is stamped.",
    )
    add = parser.add_argument
    add("--version", type=_version, help="the version to stamp, such as v1.2.3")
    add("--repository", type=parse_address, help="the https:// address to stamp")
    add("--output", type=Path, default=ROOT / "dist", help="a folder (default: dist)")
    args = parser.parse_args()

    files = _contents()
    files["manifest.json"] = _stamped(
        files["manifest.json"], args.version, args.repository
    )
    path = args.output / f"{INTEGRATION.name}.zip"
    try:
        _write(path, files)
    except OSError as error:
        parser.exit(1, f"release: {error}\n")
    print(path)


if __name__ == "__main__":
    main()
