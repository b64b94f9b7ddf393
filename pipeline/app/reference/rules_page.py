"""The page of rules: each one's meaning, default and source, and what the other built-in sets change."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from firmcap.pipeline.app.reference.markdown import bounds, codes, table
from firmcap.pipeline.core.rules.layers import DEFAULT, built_in, rule_set
from firmcap.pipeline.core.rules.resolve import Rules, model, resolve
from firmcap.pipeline.core.rules.written import as_toml

_CHECKS = {"minimum": "ge", "exclusiveMinimum": "gt", "maximum": "le", "exclusiveMaximum": "lt"}


def page() -> Iterator[str]:
    default = resolve(rule_set(DEFAULT, Path()), None)
    yield "# Rules"
    yield (
        f"The defaults are those of `{DEFAULT}`. Change one in `firmcap.toml`, under its section, or for one "
        "build with `--set section.rule=value`. Under `[from.YEAR.section]` a value holds from that year on."
    )
    schema = model().model_json_schema()
    for section in sorted(schema["properties"]):
        fields = schema["$defs"][schema["properties"][section]["$ref"].rpartition("/")[2]]["properties"]
        yield f"## {section}"
        rows = (
            [f"`{section}.{name}`", _meaning(field), *_cited(default, f"{section}.{name}")]
            for name, field in fields.items()
        )
        yield table(["Rule", "Meaning", "Default", "Source"], rows)
    yield "## What the other rule sets change"
    for name in built_in():
        layers = rule_set(name, Path())
        before = default
        for year in (None, *sorted({layer.from_year for layer in layers if layer.from_year})):
            rules = resolve(layers, year)
            keys = [key for key in sorted(rules.citations) if _cited(rules, key) != _cited(before, key)]
            if keys:
                yield f"### {name}" + (f", from {year}" if year else "")
                yield table(["Rule", "Value", "Source"], ([f"`{key}`", *_cited(rules, key)] for key in keys))
            before = rules


def _cited(rules: Rules, key: str) -> list[str]:
    value = rules.as_json(key)
    return ["unset" if value is None else f"`{as_toml(value)}`", rules.citations.get(key, "")]


def _meaning(field: dict[str, Any]) -> str:
    kind = field.get("anyOf", [field])[0]
    allowed = codes(kind.get("enum", ())) or ", ".join(bounds({to: kind.get(name) for name, to in _CHECKS.items()}))
    return str(field["description"]) + (f" Allowed: {allowed}." if allowed else "")
