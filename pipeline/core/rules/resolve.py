"""Merging layers into the checked rules of one year."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from pydantic import BaseModel, ConfigDict, ValidationError, create_model
from pydantic_core import ErrorDetails

from firmcap.pipeline.core import discovery
from firmcap.pipeline.core.errors import FirmcapError, suggestion
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.rules.layers import Layer, flags, rule_set


@dataclass(frozen=True)
class Rules:
    """Every rule's value, with where it was set and its citation. Keys are `section.rule`."""

    model: BaseModel
    plain: dict[str, Any]
    origins: dict[str, str]
    citations: dict[str, str]
    chain: tuple[str, ...]

    def __getitem__(self, key: str) -> Any:
        """A rule, or a whole section, as its typed value."""
        section, _, name = key.partition(".")
        found = getattr(self.model, section)
        return getattr(found, name) if name else found

    def as_json(self, key: str) -> Any:
        """A rule or section as JSON. One that an earlier release had, and this one lacks, is None."""
        section, _, name = key.partition(".")
        return self.plain.get(section, {}).get(name) if name else self.plain.get(section)


@cache
def model() -> type[BaseModel]:
    """The model of all rules: the sections that the subjects declare."""
    fields: dict[str, Any] = {
        name: (section, ...)
        for module in discovery.import_all("core/settings", "*/*/rules")
        for name, section in module.SECTIONS.items()
    }
    return create_model("AllRules", __config__=ConfigDict(extra="forbid"), **fields)


def project_rules(layout: Layout, year: int | None = None, settings: Sequence[str] = ()) -> Rules:
    """The rules of a project's build for `year`, under `--set` flags."""
    return resolve(rule_set(layout.settings.name, layout.project) + flags(settings), year)


def resolve(layers: Sequence[Layer], year: int | None) -> Rules:
    """The rules in force in `year` (undated ones alone for None). The other years' are checked too."""
    for other in sorted({layer.from_year for layer in layers if layer.from_year} - {year}):
        _merged(layers, other)
    return _merged(layers, year)


def _merged(layers: Sequence[Layer], year: int | None) -> Rules:
    merged: dict[str, Any] = {name: {} for name in model().model_fields}
    origins: dict[str, str] = {}
    citations: dict[str, str] = {}
    for layer in layers:
        if layer.from_year and (year is None or year < layer.from_year):
            continue
        for section, entries in layer.sections.items():
            origins[section] = layer.origin
            if not (isinstance(entries, dict) and isinstance(merged.setdefault(section, {}), dict)):
                merged[section] = entries
                continue
            for name, entry in entries.items():
                key = f"{section}.{name}"
                cited = isinstance(entry, dict) and entry.keys() == {"value", "source"}
                merged[section][name] = entry["value"] if cited else entry
                origins[key] = layer.origin
                citations[key] = str(entry["source"]) if cited else f"set by {layer.origin}"
                if cited and layer.origin == "--set":
                    # A build's citations are all that tells later which rules a flag gave it.
                    citations[key] = f"set by --set: {entry['source']}"
    try:
        checked = model().model_validate(merged)
    except ValidationError as error:
        raise FirmcapError("\n".join(dict.fromkeys(_message(e, origins) for e in error.errors()))) from None
    chain = tuple(dict.fromkeys(layer.origin for layer in layers))
    return Rules(checked, checked.model_dump(mode="json"), origins, citations, chain)


def _message(error: ErrorDetails, origins: dict[str, str]) -> str:
    path = [str(part) for part in error["loc"]]
    key = ".".join(path)
    origin = origins.get(".".join(path[:2])) or origins.get(path[0], "firmcap.toml")
    if error["type"] == "extra_forbidden":
        return f"{origin}: {key} is not a known key.{_nearest(path)}"
    if error["type"] == "missing":
        return f"{origin}: {key} is missing. Add it."
    reason = error["msg"].removeprefix("Value error, ").replace("Input should", "it should")
    value = "" if isinstance(error["input"], dict) else f" = {error['input']!r}"
    return f"{origin}: {key}{value} is not allowed: {reason}{'' if reason.endswith(('.', '?')) else '.'}"


def _nearest(path: list[str]) -> str:
    keys = list(_keys())
    same_name = [key for key in keys if key.rpartition(".")[2] == path[-1]]
    if len(path) > 2:
        definitions = model().model_json_schema()["$defs"].values()
        return suggestion(path[-1], {name for d in definitions for name in d.get("properties", ())})
    if same_name:
        return f" Did you mean {' or '.join(same_name)}?"
    known = keys if len(path) == 2 else ["extends", *model().model_fields]
    return suggestion(".".join(path), known) or " The rule reference (docs/reference/rules.md) lists them all."


def _keys() -> Iterator[str]:
    for section, field in model().model_fields.items():
        for name in getattr(field.annotation, "model_fields", ()):
            yield f"{section}.{name}"
