"""Where a project keeps its things."""

from dataclasses import dataclass
from pathlib import Path

from firmcap.pipeline.core.errors import FirmcapError

# The years that can be built.
FIRST_YEAR, LAST_YEAR = 2010, 2040


def check_year(year: int) -> None:
    if isinstance(year, str):
        raise FirmcapError(f"The year {year!r} is text. Give it as a number, such as 2026.")
    if year not in range(FIRST_YEAR, LAST_YEAR + 1):
        raise FirmcapError(f"{year!r} is not a year from {FIRST_YEAR} to {LAST_YEAR}.")


@dataclass(frozen=True)
class Layout:
    """The user's folder, and the folder that firmcap writes in (the same one unless `--work` is given)."""

    project: Path
    work: Path

    @classmethod
    def find(cls, project: str | Path = ".", work: str | Path | None = None) -> "Layout":
        """The layout of an existing project."""
        folder = Path(project).expanduser().resolve()
        layout = cls(folder, Path(work).expanduser().resolve() if work else folder)
        if not layout.settings.is_file():
            raise FirmcapError(
                f"{folder} is not a firmcap project: it has no firmcap.toml. "
                "Name the project with --project DIR, or start one with `firmcap init DIR`."
            )
        return layout

    @property
    def settings(self) -> Path:
        return self.project / "firmcap.toml"

    @property
    def inputs(self) -> Path:
        return self.project / "inputs"

    @property
    def store(self) -> Path:
        return self.work / "store"

    @property
    def catalog(self) -> Path:
        return self.work / "firmcap.duckdb"

    def outputs(self, year: int) -> Path:
        return self.work / "outputs" / str(year)
