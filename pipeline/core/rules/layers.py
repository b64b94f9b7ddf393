"""Reading rule files and `--set` flags into layers, the lowest first."""

import tomllib
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from firmcap.pipeline.core.errors import FirmcapError, suggestion

DEFAULT = "caiso-ucap-2021"
_DEEPEST = 20
_SETS = Path(__file__).parent / "sets"


@dataclass(frozen=True)
class Layer:
    """The sections that one file or flag sets, for every year or only from one on."""

    origin: str
    sections: dict[str, Any]
    from_year: int | None = None


def built_in() -> list[str]:
    """The names of the rule sets in the package."""
    return sorted(path.stem for path in _SETS.iterdir() if not path.name.startswith(("_", ".")))


def rule_set(name: str, beside: Path, _seen: tuple[Path, ...] = ()) -> list[Layer]:
    """The layers of a built-in set, or of a file relative to `beside`, above those that it extends."""
    if name == DEFAULT:
        return list(_folder(DEFAULT))
    path = (_SETS / f"{name}.toml" if name in built_in() else beside / name).resolve()
    if not path.is_file():
        where = f"{_seen[-1].name}: extends = {name!r}" if _seen else repr(name)
        raise FirmcapError(
            f"{where} is neither a built-in rule set nor a file.{suggestion(name, built_in())} "
            f"The built-in sets are {', '.join(built_in())}."
        )
    if path in _seen:
        circle = " extends ".join(p.name for p in (*_seen, path))
        raise FirmcapError(f"Rule files extend each other in a circle: {circle}. Remove one `extends`.")
    document = _read(path)
    parent = document.pop("extends", DEFAULT)
    if not isinstance(parent, str):
        raise FirmcapError(f'{name}: extends = {parent!r} is not a name. Write it as extends = "{DEFAULT}".')
    return rule_set(parent, path.parent, (*_seen, path)) + _layers(name, document)


def before_their_time() -> list[Layer]:
    """For each rule that the first release lacked, the value that counts as releases without it did."""
    return list(_folder("_earlier"))


@cache
def _folder(name: str) -> tuple[Layer, ...]:
    """The layers of the package's files in one folder. They are shared, so nothing may change them."""
    return tuple(layer for part in sorted((_SETS / name).glob("*.toml")) for layer in _layers(name, _read(part)))


def flags(settings: Sequence[str]) -> list[Layer]:
    """The layers of `--set key=value` flags. A value that is not TOML is taken as text."""
    layers = []
    for setting in settings:
        key, equals, value = setting.partition("=")
        for text in (setting, f"{key} = '{value.strip()}'"):
            try:
                document = _parse(f"--set {key.strip()[:30]}", text if equals else "=")
                break
            except ValueError:
                continue
        else:
            raise FirmcapError(f"--set {setting}: write it as section.key=value, e.g. ucap.assessment_share=0.15.")
        if "extends" in document:
            raise FirmcapError(f"--set {setting}: a flag sets one rule. Choose the rule set in firmcap.toml.")
        layers += _layers("--set", document)
    return layers


def _read(path: Path) -> dict[str, Any]:
    try:
        data = path.read_bytes()
        return _parse(path.name, data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"))
    except tomllib.TOMLDecodeError as error:
        raise FirmcapError(f"{path.name} is not valid TOML: {error}. Mend that line.") from None
    except UnicodeDecodeError:
        raise FirmcapError(f"{path.name} is not UTF-8 text. Save it as UTF-8.") from None
    except ValueError as error:
        # Python refuses a whole number of thousands of digits.
        raise FirmcapError(f"{path.name} has a value that cannot be read: {str(error).split(';')[0]}.") from None


def _parse(origin: str, text: str) -> dict[str, Any]:
    """TOML as a dictionary. Parsing and checking both recurse, so values nested without end are refused."""
    with suppress(RecursionError):
        document = tomllib.loads(text)
        level: list[Any] = [document]
        for _ in range(_DEEPEST):
            nested = (value.values() if isinstance(value, dict) else value for value in level)
            level = [item for items in nested for item in items if isinstance(item, dict | list)]
        if not level:
            return document
    raise FirmcapError(
        f"{origin} has arrays or tables nested more than {_DEEPEST} deep. No rule needs that: flatten them."
    )


def _layers(origin: str, document: dict[str, Any]) -> list[Layer]:
    dated = document.pop("from", {})
    if not isinstance(dated, dict) or not all(y.isdecimal() and isinstance(s, dict) for y, s in dated.items()):
        raise FirmcapError(f"{origin}: dated rules go under [from.YEAR.section], e.g. [from.2027.ucap].")
    return [Layer(origin, document), *(Layer(origin, dated[y], int(y)) for y in sorted(dated, key=int))]
