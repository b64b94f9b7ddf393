"""Rule files and flags that cannot be read."""

import pytest

from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.rules.resolve import project_rules

DEEP = [
    "ucap.weights = " + "[" * 5000 + "]" * 5000,
    "ucap.weights = " + "[" * 300 + "]" * 300,
    "ucap.weights = " + "{a = " * 5000 + "1" + "}" * 5000,
    "ucap" + ".a" * 500 + " = 1",
]


@pytest.mark.parametrize("text", DEEP, ids=["arrays", "fewer arrays", "tables", "dotted keys"])
def test_endless_nesting_gets_one_line_in_a_file_and_in_a_flag(study, text):
    with pytest.raises(FirmcapError, match=r"\A--set ucap[^\n]{0,60} nested more than 20 deep[^\n]*\Z"):
        project_rules(study.layout, 2026, [text])
    with pytest.raises(FirmcapError, match=r"\Afirmcap.toml has arrays or tables nested more than 20 deep[^\n]*\Z"):
        project_rules(study.settings(text).layout, 2026)


def test_a_number_without_end_gets_one_line(study):
    with pytest.raises(FirmcapError, match=r"firmcap\.toml has a value that cannot be read"):
        project_rules(study.settings("ucap.lag_years = " + "9" * 5000).layout, 2026)
