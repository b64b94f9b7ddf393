"""Delimited text, in any common encoding and with any line ending, read a block at a time."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from functools import partial
from itertools import chain, islice
from threading import Event

import numpy as np
import polars as pl

from firmcap.pipeline.ingest.readers import limits
from firmcap.pipeline.ingest.readers.footers import is_remark
from firmcap.pipeline.ingest.readers.formats.archives import Member
from firmcap.pipeline.ingest.readers.formats.grid import Grid, Row, check_width
from firmcap.pipeline.ingest.readers.problems import UnreadableFile, quote

BLOCK_BYTES = 8 * limits.MIB
_BATCH_CELLS = 2_000_000
_TOP_BYTES = 2 * limits.LINE_BYTES
_LINE = re.compile(r".*\n|.+")


def read_grids(member: Member) -> Iterator[Grid]:
    """The file under each delimiter that it has, the likeliest first. Only one may be read."""
    unterminated = Event()
    blocks = _blocks(member, unterminated)
    first = next(blocks, b"")
    start = first[:_TOP_BYTES].decode(errors="ignore")
    counts = {mark: start.count(mark, 0, 20_000) for mark in ",;\t|"}
    for delimiter in sorted((mark for mark in counts if counts[mark]), key=lambda mark: -counts[mark]) or [","]:
        top = list(islice(_top(start, delimiter), limits.TITLE_ROWS + 1))
        check_width(member.name, max((len(cells) for _, cells in top), default=0))
        below = partial(_below, member.name, chain([first], blocks), delimiter)
        marks = {",": ".", ";": ",."}.get(delimiter, ".,")
        yield Grid(member.name, top, below, marks, is_unterminated=unterminated.is_set)


def _top(text: str, delimiter: str) -> Iterator[Row]:
    rows = csv.reader((line[0] for line in _LINE.finditer(text)), delimiter=delimiter, skipinitialspace=True)
    try:
        for cells in rows:
            if "".join(cells).strip():
                yield rows.line_num, [cell.strip() for cell in cells]
    except csv.Error:
        return


def _utf8(member: Member) -> Iterator[bytes]:
    start = member.start
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-32" if start.startswith(codecs.BOM_UTF32_LE) else "utf-16"
    elif start.count(0) > len(start) / 3:
        encoding = "utf-16-le" if start[0] else "utf-16-be"
    else:
        yield from iter(partial(member.read, BLOCK_BYTES), b"")
        return
    try:
        for text in codecs.iterdecode(iter(partial(member.read, BLOCK_BYTES), b""), encoding):
            yield text.encode()
    except UnicodeError:
        raise UnreadableFile(f"{member.name} is cut short or is not text. Save it again as CSV (UTF-8).") from None


def _blocks(member: Member, unterminated: Event) -> Iterator[bytes]:
    """Yields blocks of whole rows as UTF-8. A final empty block means that the file had no last line break."""
    rest = b""
    pieces = _utf8(member)
    piece = next(pieces, b"")
    while piece:
        data, piece = rest + piece, next(pieces, b"")
        if b"\0" in data:
            raise UnreadableFile(
                f"{member.name} is damaged, or is not CSV, xlsx, Parquet, gzip or zip. Save it again, or remove it."
            )
        for at in range(0, len(data) - limits.LINE_BYTES + 1, limits.LINE_BYTES // 4):
            if all(data.find(end, at, at + limits.LINE_BYTES) < 0 for end in (b"\n", b"\r")):
                raise UnreadableFile(f"{member.name} has a line of over 1 MiB, the limit. Save it again as CSV.")
        cut = _last_row_end(data) if piece else len(data)
        rest = data[cut:]
        if not piece and not data.endswith((b"\n", b"\r", b"\x1a")):
            unterminated.set()
        if cut:
            yield _normalize(data[:cut])
        if unterminated.is_set():
            yield b""


def _last_row_end(data: bytes) -> int:
    end = b"\n" if b"\n" in data else b"\r"
    last = cut = data.rfind(end, 0, len(data) - (end == b"\r")) + 1
    quotes = data.count(b'"', 0, cut) if b'"' in data else 0
    for _ in range(200):
        if quotes % 2 == 0:
            return cut or last
        before = data.rfind(end, 0, cut - 1) + 1
        quotes, cut = quotes - data.count(b'"', before, cut), before
    return last


def _normalize(block: bytes) -> bytes:
    if not block.isascii():
        block = block.replace(codecs.BOM_UTF8, b"")
        try:
            block.decode()
        except UnicodeDecodeError:
            block = block.decode("cp1252", errors="replace").encode()
    if b"\r" in block:
        block = block.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return block if block.endswith(b"\n") else block.rstrip(b"\x1a") + b"\n"


def _below(name: str, blocks: Iterator[bytes], delimiter: str, header: Row) -> Iterator[pl.DataFrame]:
    line, schema = header[0] + 1, {str(n): pl.String for n in range(len(header[1]))}
    first = next(blocks).split(b"\n", header[0])[-1]
    last = b""
    for whole in chain([first], blocks):
        if last and not whole:
            _check_last_row(name, last, delimiter, len(schema), line - 1)
        last = whole if whole.find(b"\n") < whole.rfind(b"\n") else last[-limits.LINE_BYTES :] + whole
        for block, count in _split_block(whole, _BATCH_CELLS // len(schema)):
            rows = _parse_with_polars(block, delimiter, schema)
            if rows is not None and rows.height == count:
                yield rows.with_columns(source_line=pl.int_range(line, line + count))
            else:
                careful = list(_parse_row_by_row(name, block, delimiter, len(schema), line))
                yield pl.DataFrame(careful, schema={**schema, "source_line": pl.Int64}, orient="row")
            line += count


def _check_last_row(name: str, block: bytes, delimiter: str, width: int, line: int) -> None:
    """Refuses a file that ends without a line break, in a row shorter than the one before it."""
    lines = [text.decode(errors="replace") for text in block.rsplit(b"\n", 3)[-3:-1]]
    rows = [cells for _, cells in _top("\n".join(lines), delimiter)]
    if len(rows) == 2 and len(rows[0]) == width > len(rows[1]):
        filled = [cell for cell in rows[1] if cell]
        if len(filled) > 1 and not is_remark(filled, width):
            raise UnreadableFile(
                f"{name}, line {line}: the file ends in the middle of the row {quote(lines[1])}, so it looks cut "
                "short. Download or save it again. If the row is whole, end it with a line break."
            )


def _split_block(block: bytes, most: int) -> Iterator[tuple[bytes, int]]:
    """Splits a block into parts of at most `most` lines, each with its line count, to bound memory."""
    count = int(np.count_nonzero(np.frombuffer(block, np.uint8) == ord("\n")))
    cut = _last_row_end(block[: len(block) // 2]) if count > most else 0
    if count > most and not cut:
        cut = block.find(b"\n") + 1
    if cut:
        yield from _split_block(block[:cut], most)
        yield from _split_block(block[cut:], most)
    elif count:
        yield block, count


def _parse_with_polars(block: bytes, delimiter: str, schema: dict[str, type[pl.String]]) -> pl.DataFrame | None:
    if b'"' in block and f'{delimiter} "'.encode() in block:
        return None
    try:
        # An empty first row keeps Polars from taking the block's first bytes for those of a compressed file.
        padded = (delimiter * (len(schema) - 1) + "\n").encode() + block
        return pl.read_csv(padded, has_header=False, separator=delimiter, schema=schema).slice(1)
    except pl.exceptions.PolarsError:
        return None


def _parse_row_by_row(name: str, block: bytes, delimiter: str, width: int, first: int) -> Iterator[list[object]]:
    """Parses a block that has line breaks in cells, stray quotes or rows longer than the header."""
    rows = csv.reader(io.StringIO(block.decode()), delimiter=delimiter, skipinitialspace=True, strict=True)
    line = first
    try:
        for cells in rows:
            if "".join(cells[width:]).strip() and is_remark([cell for cell in cells if cell.strip()], width):
                cells = [f"{delimiter} ".join(cells)]
            if "".join(cells[width:]).strip():
                raise UnreadableFile(
                    f"{name}, line {line}: {quote(delimiter.join(cells))} has {len(cells)} cells, and the header "
                    f"has {width}. Put quotes around a value that holds {delimiter!r}, or name the extra column."
                )
            yield [*(cell or None for cell in cells[:width]), *[None] * (width - len(cells)), line]
            line = first + rows.line_num
    except csv.Error:
        raise UnreadableFile(
            f'{name}, line {line}: a quote (") opens a cell and does not close it. Close or remove it.'
        ) from None
