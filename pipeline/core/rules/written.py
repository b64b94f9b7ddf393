"""Rule values as text. This imports nothing slow."""

import json
import re
from typing import Any


def as_toml(value: Any) -> str:
    """A rule's JSON value as a user would write it, on one line. TOML libraries write tables on several."""
    if isinstance(value, list):
        return f"[{', '.join(map(as_toml, value))}]"
    if isinstance(value, dict):
        pairs = (f"{_key(str(key))} = {as_toml(item)}" for key, item in value.items() if item is not None)
        return f"{{{', '.join(pairs)}}}"
    return "unset" if value is None else json.dumps(value, ensure_ascii=False)


def as_setting(key: str, value: Any, source: str = "") -> str:
    """The `--set` flag that gives a rule this value. TOML has no null, so `false` turns an optional rule off."""
    value = False if value is None else value
    return f"{key}={as_toml({'value': value, 'source': source} if source else value)}"


def _key(key: str) -> str:
    return key if re.fullmatch(r"[\w-]+", key, re.ASCII) else as_toml(key)
