"""The rules of each side of a comparison."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.rules.layers import Layer, built_in, flags, rule_set
from firmcap.pipeline.core.rules.resolve import Rules, resolve

# This set says what data a project has, and not how to count. So it stays when the base set is swapped.
_STAND_INS = "public-estimate"


@dataclass(frozen=True)
class Scenario:
    name: str
    rules: Rules
    notes: list[str] = field(default_factory=list)


def scenarios(
    layout: Layout, year: int, rule_sets: Sequence[str], settings: Sequence[str], common: Sequence[str]
) -> list[Scenario]:
    """The project as it is, then one scenario for each rule set and each setting. `common` holds in all."""
    own, last = rule_set(layout.settings.name, layout.project), flags(common)
    return [
        Scenario("project", resolve(own + last, year)),
        *(_swapped(layout, year, own, name, last) for name in dict.fromkeys(rule_sets)),
        *(Scenario(text, resolve(own + last + flags([text]), year)) for text in dict.fromkeys(settings)),
    ]


def _swapped(layout: Layout, year: int, own: list[Layer], name: str, last: list[Layer]) -> Scenario:
    """The project's own layers on another base. Rule files that `name` brings lie above them."""
    other = rule_set(name, layout.project if (layout.project / name).is_file() else Path.cwd())
    old_base, kept = _split(own)
    new_base, brought = _split(other)
    stand_ins = [layer for layer in brought if layer.origin == _STAND_INS]
    files = [layer for layer in brought if layer.origin != _STAND_INS]
    rules = resolve(new_base + stand_ins + kept + files + last, year)
    old, new = resolve(old_base, year), resolve(new_base + stand_ins, year)
    notes = [
        f"{key} stays as {rules.origins[key]} sets it, although {name} has another value."
        for key in new.citations
        if new.as_json(key) not in (old.as_json(key), rules.as_json(key))
    ]
    return Scenario(name, rules, notes)


def _split(layers: list[Layer]) -> tuple[list[Layer], list[Layer]]:
    """The layers of built-in ways of counting, and the others."""
    bases = set(built_in()) - {_STAND_INS}
    return [layer for layer in layers if layer.origin in bases], [
        layer for layer in layers if layer.origin not in bases
    ]
