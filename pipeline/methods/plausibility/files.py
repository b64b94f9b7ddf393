"""Naming the files that a warning is about."""

from collections.abc import Iterable, Sequence
from typing import Any

from firmcap.pipeline.core.errors import some


def name_files(found: Iterable[Sequence[Any]], most: int) -> str:
    """The first `most` files, each once. Every row that was found ends in the list of its files."""
    return some(sorted({file for *_, files in found for file in files}), most)
