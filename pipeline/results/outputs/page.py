"""Blocks as HTML: one part for each product, the report that holds a year's parts, and pages that stand alone."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from firmcap.pipeline.results.labels import RuleValues, caveats_of, labels_of
from firmcap.pipeline.results.outputs import provenance
from firmcap.pipeline.results.outputs.blocks import Block, Bullets
from firmcap.pipeline.results.outputs.charts import Drawings
from firmcap.pipeline.results.outputs.ledger import PagePart
from firmcap.pipeline.results.outputs.registry import CHECK_FIRST, Declared
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.outputs.terms import spell_out

Sections = dict[str, list[Block]]
_MOST_ROWS = 2000
_CODE_AND_TAGS = re.compile(r"<(script|style)\b.*?</\1>|<[^>]*>", re.DOTALL)


def make_sections(built: ReportContext, declared: Declared, drawings: Drawings) -> Sections:
    """What to check, a product's own sections in their order, then its rules and inputs. Their charts are begun."""
    makers = [(title, make) for _, title, make in sorted(declared.sections, key=lambda s: s[:2])]
    sections: Sections = {}
    for title, make in [(CHECK_FIRST, provenance.doubts), *makers, ("Rules and inputs", provenance.rules_and_inputs)]:
        sections.setdefault(title, []).extend(drawings.start(make(built)))
    return sections


def render_part(name: str, title: str, labels: dict[str, str], sections: Sections, drawings: Drawings) -> PagePart:
    """Sections as HTML, once their charts are drawn. One without blocks is left out."""
    known: set[str] = set()
    terms = spell_out(" ".join([title, *labels.values()]), known)
    contents, html = {}, []
    for heading, blocks in sections.items():
        if blocks:
            anchor = re.sub(r"\W+", "-", f"{name} {heading}".lower())
            runs = [(kind, list(run)) for kind, run in groupby(blocks, lambda block: type(block).__name__)]
            body = _render("blocks.html", runs=runs, drawings=drawings, most_rows=_MOST_ROWS)
            own = spell_out(f"{heading} {_CODE_AND_TAGS.sub(' ', body)}", known)
            html.append(_render("section.html", anchor=anchor, heading=heading, terms=own, body=body))
            contents[anchor] = heading
    return PagePart(name, title[:1].upper() + title[1:], labels, terms, contents, "".join(html), drawings.by_hash())


def render_report(year: int, parts: Sequence[PagePart], files: dict[str, list[str]], notices: Sequence[str]) -> str:
    """The whole report. `files` are each product's files beside it."""
    return _render("page.html", year=year, parts=parts, files=files, notices=notices)


def write_page(
    path: Path,
    title: str,
    year: int,
    sections: Mapping[str, Iterable[Block]],
    rules: Sequence[RuleValues],
    files: Sequence[str] = (),
) -> None:
    """Writes a page in the report's style. It has the labels and caveats of `rules`, and links to `files`."""
    drawings = Drawings()
    made: Sections = {CHECK_FIRST: [Bullets("Caveats", caveats)] if (caveats := caveats_of(*rules)) else []}
    for heading, blocks in sections.items():
        made.setdefault(heading, []).extend(drawings.start(blocks))
    part = render_part("page", title, labels_of(*rules), made, drawings)
    path.write_text(render_report(year, [part], {"page": list(files)}, []), encoding="utf-8")


def _render(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(**values)


@cache
def _environment() -> Environment:
    loader = PackageLoader("firmcap.pipeline.results.outputs")
    environment = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    environment.lstrip_blocks = True
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    return environment
