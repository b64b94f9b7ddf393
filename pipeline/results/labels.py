"""What every result must say of itself: that it is an estimate or synthetic, and the project's caveats."""

from collections.abc import Iterable, Mapping
from typing import Any

RuleValues = Mapping[str, Mapping[str, Any]]
LABELS = {
    "synthetic": ("Synthetic data", "The inputs are made up. No figure here describes a real resource."),
    "estimate": (
        "Estimate",
        "Public data stands in for records that only the ISO holds. These are not the ISO's figures.",
    ),
}


def label_names(*rules: RuleValues) -> list[str]:
    """`estimate` and `synthetic`, if any of some builds' rules ask for them."""
    return sorted(name for name in LABELS if any(values["labels"].get(name) for values in rules))


def labels_of(*rules: RuleValues) -> dict[str, str]:
    """The same as short labels, each with its meaning."""
    return dict(words for name, words in LABELS.items() if name in label_names(*rules))


def caveats_of(*rules: RuleValues) -> list[str]:
    return list(dict.fromkeys(text for values in rules for text in values["labels"].get("caveats", ())))


def label_lines(names: Iterable[str], caveats: Iterable[str]) -> list[str]:
    """Labels and caveats, as lines to print with a result."""
    return [*(": ".join(LABELS[name]) for name in names), *(f"Caveat: {text}" for text in caveats)]
