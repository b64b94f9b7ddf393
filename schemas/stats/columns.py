"""Columns that several of the statistics have."""

from typing import Any

from firmcap.schemas.table import column


def fraction(description: str, nullable: bool = False) -> Any:
    return column(description, ge=0, le=1, nullable=nullable)
