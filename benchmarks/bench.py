"""What a case is given: the scale, a scratch folder, and data that is generated once."""

import hashlib
import inspect
import shutil
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from firmcap.pipeline.app import demo
from firmcap.pipeline.app.demo import Plan, write_project

CHECKOUT = Path(__file__).resolve().parents[1]
CACHE = CHECKOUT / "benchmarks" / ".data"
REAL = CHECKOUT.parent / "shared" / "data" / "projects"


class Unavailable(Exception):
    """The case's data is not on this machine."""


@dataclass(frozen=True)
class Bench:
    """`scratch` is empty when the case starts, and is deleted when it ends."""

    scale: float
    scratch: Path
    real_projects: Path = REAL

    def scaled(self, size: int, least: int = 1) -> int:
        return max(least, round(size * self.scale))

    def data(self, write: Callable[..., object], *arguments: object) -> Path:
        """The folder that `write(folder, *arguments)` fills. It is kept until the generator changes."""
        sources = [Path(inspect.getfile(write)), *sorted(Path(demo.__file__).parent.glob("*.py"))]
        code = _short_hash(b"".join(path.read_bytes() for path in sources))
        home = CACHE / f"{write.__name__}-{_short_hash(repr((write.__module__, arguments)).encode())}"
        if not (home / code).exists():
            print(f"Generating data with {write.__name__}", file=sys.stderr)
            shutil.rmtree(home, ignore_errors=True)
            (home / "draft").mkdir(parents=True)
            write(home / "draft", *arguments)
            (home / "draft").rename(home / code)
        return home / code

    def iso_sized(self) -> Path:
        """1,500 synthetic resources, with daily outage reports, 500 5-minute meters, 1-minute load."""
        resources = self.scaled(1500, least=Plan.resources)
        plan = Plan(
            resources=resources,
            lses=self.scaled(40, least=Plan.lses),
            load_minutes=1,
            meter_minutes=5,
            small_derates=150,
            daily_outage_files=True,
        )
        return self.data(write_project, plan)

    def real(self, name: str = "caiso-2024") -> Path:
        """A project of real data. Build it with a work folder: it is read-only."""
        if not (self.real_projects / name).is_dir():
            raise Unavailable(f"no real project {name}; name its parent folder with --real")
        return self.real_projects / name


def _short_hash(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:10]
