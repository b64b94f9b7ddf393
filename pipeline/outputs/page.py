"""Blocks as HTML: one part for each product, and the page that holds a year's parts."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from firmcap.pipeline.engine.registry import products
from firmcap.pipeline.outputs import charts, provenance
from firmcap.pipeline.outputs.registry import Declared
from firmcap.pipeline.outputs.reported import Reported

_MOST_ROWS = 2000


@dataclass(frozen=True)
class PagePart:
    """One product's share of the page."""

    product: str
    title: str
    labels: dict[str, str]
    # Section titles by anchor.
    contents: dict[str, str]
    html: str


def part(built: Reported, declared: Declared) -> PagePart:
    """A product's own sections in their order, then its warnings, rules and inputs."""
    product = built.snapshot.product
    makers = [(title, blocks) for _, title, blocks in sorted(declared.sections, key=lambda s: s[:2])]
    makers += [("Warnings", provenance.warnings), ("Rules and inputs", provenance.rules_and_inputs)]
    sections: list[dict[str, Any]] = []
    for title, make in makers:
        runs = [(kind, list(run)) for kind, run in groupby(make(built), lambda block: type(block).__name__)]
        if runs:
            anchor = re.sub(r"\W+", "-", f"{product} {title}".lower())
            sections.append({"anchor": anchor, "title": title, "runs": runs})
    html = _render("part.html", product=product, sections=sections, warnings=len(built.warnings))
    title = products()[product].title
    contents = {section["anchor"]: section["title"] for section in sections}
    return PagePart(product, title[:1].upper() + title[1:], built.labels, contents, html)


def page(year: int, parts: Sequence[PagePart], files: dict[str, list[str]], notices: Sequence[str]) -> str:
    """The whole report. `files` are each product's files beside it."""
    return _render("page.html", year=year, parts=parts, files=files, notices=notices)


def _render(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(svg=charts.svg, most_rows=_MOST_ROWS, **values)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("firmcap.pipeline.outputs"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    return environment
