"""Rule values as text. This imports nothing slow."""

import json
from typing import Any


def as_toml(value: Any) -> str:
    """A rule's JSON value as a user would write it."""
    if isinstance(value, list):
        return f"[{', '.join(map(as_toml, value))}]"
    if isinstance(value, dict):
        return f"{{{', '.join(f'{key} = {as_toml(item)}' for key, item in value.items() if item is not None)}}}"
    return "unset" if value is None else json.dumps(value, ensure_ascii=False)
