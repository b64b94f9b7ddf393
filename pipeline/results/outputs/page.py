"""Blocks as HTML: one part for each product, and the page that holds a year's parts."""

import re
from collections.abc import Iterator, Sequence
from concurrent.futures import Future
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from firmcap.pipeline.core.steps import products
from firmcap.pipeline.results.outputs import charts, provenance
from firmcap.pipeline.results.outputs.blocks import Block, Chart
from firmcap.pipeline.results.outputs.ledger import PagePart
from firmcap.pipeline.results.outputs.registry import Declared
from firmcap.pipeline.results.outputs.reported import ReportContext

_MOST_ROWS = 2000


@dataclass(frozen=True)
class Section:
    """Blocks in runs of one kind, and the drawing of each chart among them, which may still be under way."""

    anchor: str
    title: str
    runs: list[tuple[str, list[Block]]]
    drawings: dict[Chart, Future[str]]


def make_sections(built: ReportContext, declared: Declared) -> Iterator[Section]:
    """A product's own sections in their order, then its warnings, rules and inputs."""
    makers = [(title, blocks) for _, title, blocks in sorted(declared.sections, key=lambda s: s[:2])]
    makers += [("Warnings", provenance.warnings), ("Rules and inputs", provenance.rules_and_inputs)]
    for title, make in makers:
        if blocks := list(make(built)):
            anchor = re.sub(r"\W+", "-", f"{built.snapshot.product} {title}".lower())
            runs = [(kind, list(run)) for kind, run in groupby(blocks, lambda block: type(block).__name__)]
            yield Section(anchor, title, runs, {b: charts.draw_svg(b) for b in blocks if isinstance(b, Chart)})


def render_part(built: ReportContext, own: Sequence[Section]) -> PagePart:
    """A product's sections as HTML, once their charts are drawn."""
    product = built.snapshot.product
    title = products()[product].title
    contents = {section.anchor: section.title for section in own}
    html = _render("part.html", sections=own, most_rows=_MOST_ROWS)
    return PagePart(product, title[:1].upper() + title[1:], built.labels, len(built.warnings), contents, html)


def render_report(year: int, parts: Sequence[PagePart], files: dict[str, list[str]], notices: Sequence[str]) -> str:
    """The whole report. `files` are each product's files beside it."""
    return _render("page.html", year=year, parts=parts, files=files, notices=notices)


def _render(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(**values)


@cache
def _environment() -> Environment:
    loader = PackageLoader("firmcap.pipeline.results.outputs")
    environment = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    environment.lstrip_blocks = True
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    return environment
