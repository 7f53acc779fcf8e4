"""Print what the frames in a diagnostics download or a file of captures mean."""

import argparse
from collections.abc import Iterator, Sequence
import json
from pathlib import Path

from custom_components.pro_display.protocol.families import FAMILIES

from . import recordings
from .reading import NOT_UNDERSTOOD, meanings


def main(arguments: Sequence[str] | None = None) -> None:
    """Replay a file."""
    parser = argparse.ArgumentParser(prog="scripts/replay", description=__doc__)
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument(
        "--family", choices=FAMILIES, help="read the frames as this family's"
    )
    options = parser.parse_args(arguments)
    try:
        content = json.loads(options.file.read_bytes())
        lines = list(_lines(recordings.read(content, FAMILIES.get(options.family))))
    except (OSError, ValueError, recordings.Unreadable) as err:
        parser.error(f"cannot replay {options.file}: {err}")
    except (LookupError, TypeError, AttributeError) as err:
        parser.error(f"cannot replay {options.file}: a part is missing or wrong: {err}")
    for line in lines:
        # A file from a stranger must not steer the terminal.
        print("".join(c if c.isprintable() else "?" for c in line))


def _lines(found: Sequence[recordings.Recording]) -> Iterator[str]:
    count = puzzles = 0
    for recording in found:
        yield recording.title
        for frame, meaning in meanings(recording):
            count += 1
            puzzles += NOT_UNDERSTOOD in meaning
            when = f"{frame.time} " if frame.time else ""
            yield f"  {when}{frame.direction:<10}  {meaning}  [{frame.text}]"
        yield ""
    yield f"{count} frames, {puzzles} {NOT_UNDERSTOOD}"


if __name__ == "__main__":
    main()
