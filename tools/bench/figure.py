"""Results, as the rows of the tables in docs/performance.md."""

from dataclasses import KW_ONLY, dataclass

HEADER = """\
| Work | Samples | Measured | Target | The protocol's limit |
|---|---|---|---|---|"""


@dataclass(frozen=True)
class Figure:
    """One result, beside its target and the least that the protocol allows."""

    work: str
    measured: float
    unit: str
    target: float | None
    limit: str = "None"
    _: KW_ONLY
    samples: int = 1

    @property
    def met(self) -> bool:
        """Whether it is within its target, if it has one."""
        return self.target is None or self.measured <= self.target

    def __str__(self) -> str:
        measured = self._written(self.measured)
        cells = (
            self.work,
            str(self.samples),
            measured if self.met else f"**{measured}**",
            "None" if self.target is None else self._written(self.target),
            self.limit,
        )
        return f"| {' | '.join(cells)} |"

    def _written(self, value: float) -> str:
        space = "" if self.unit.startswith("%") else " "
        return f"{float(f'{value:.3g}'):g}{space}{self.unit}"
