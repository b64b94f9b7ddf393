""" "Check these first" as plain text, which `publish` prints and freezes."""

from firmcap.pipeline.results.outputs.blocks import Bullets, Grid, Note, Text
from firmcap.pipeline.results.outputs.provenance import doubts
from firmcap.pipeline.results.outputs.registry import CHECK_FIRST
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.report.review.flags import flags
from firmcap.pipeline.results.wording import paragraph, table

_SHOWN_OF_A_FLAG = 4


def review_text(built: ReportContext) -> str:
    parts = [CHECK_FIRST, *map(": ".join, built.labels.items())]
    for block in (*doubts(built), *flags(built, _SHOWN_OF_A_FLAG)):
        if isinstance(block, Text | Note):
            parts.append(paragraph(block.text))
        elif isinstance(block, Bullets):
            parts.append("\n".join([block.title, *(paragraph(f"- {text}", "  ", "  ") for text in block.texts)]))
        elif isinstance(block, Grid):
            header = [
                ">" * numeric + column.label for column, numeric in zip(block.columns, block.numeric, strict=True)
            ]
            parts.append("\n".join([block.title, table(header, block.cells()), paragraph(block.caption)]))
    return "\n\n".join(parts) + "\n"
