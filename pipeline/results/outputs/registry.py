"""What `results/report/<subject>` declares: report sections, extra files, and summaries for the terminal."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import TypeVar

from firmcap.pipeline.core import discovery
from firmcap.pipeline.results.outputs.blocks import Block, Grid
from firmcap.pipeline.results.outputs.reported import ReportContext

CHECK_FIRST = "Check these first"
Blocks = Callable[[ReportContext], Iterable[Block]]
Write = Callable[[ReportContext, Path], None]
Summarize = Callable[[ReportContext], Grid | None]
_B = TypeVar("_B", bound=Blocks)
_S = TypeVar("_S", bound=Summarize)


@dataclass
class Declared:
    """What the subjects contribute to one product's outputs."""

    sections: list[tuple[int, str, Blocks]] = field(default_factory=list)
    files: dict[str, Write] = field(default_factory=dict)
    summaries: list[Summarize] = field(default_factory=list)


_DECLARED: dict[str, Declared] = defaultdict(Declared)


def section(product: str, order: int, title: str) -> Callable[[_B], _B]:
    """Declares a section of the report. The lowest `order` comes first, and those of one title are joined."""

    def register(blocks: _B) -> _B:
        _DECLARED[product].sections.append((order, title, blocks))
        return blocks

    return register


def output_file(product: str, name: str) -> Callable[[Write], Write]:
    """Declares a file of `outputs/<year>/`. The function writes it at the path given, or writes nothing."""

    def register(write: Write) -> Write:
        _DECLARED[product].files[name] = write
        return write

    return register


def summary(product: str) -> Callable[[_S], _S]:
    """Declares a small table that the terminal shows at the end of a build."""

    def register(summarize: _S) -> _S:
        _DECLARED[product].summaries.append(summarize)
        return summarize

    return register


@cache
def declared() -> dict[str, Declared]:
    """The contributions of every subject, by product."""
    discovery.import_all("results/report/*")
    return _DECLARED
