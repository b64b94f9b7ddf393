"""What a fetch got, and what it could not."""

from dataclasses import dataclass, field
from datetime import date
from pathlib import Path


@dataclass
class Outcome:
    saved: list[Path] = field(default_factory=list)
    already_there: int = 0
    # (first day, last day, reason)
    gaps: list[tuple[date, date, str]] = field(default_factory=list)

    def miss(self, first: date, last: date, reason: str) -> None:
        """Notes days that were not got. They join the gap before them if that has the same reason."""
        if self.gaps and self.gaps[-1][2] == reason and (first - self.gaps[-1][1]).days == 1:
            first = self.gaps.pop()[0]
        self.gaps.append((first, last, reason))

    def missing(self) -> list[str]:
        """A line for each gap."""
        return [f"{a if a == b else f'{a} to {b}'}: {reason}" for a, b, reason in sorted(self.gaps)]
