"""Vega-Lite to SVG. Run as a script, it answers each line of JSON on standard input with a line of JSON."""

import json
import os
import sys
from typing import Any


def to_svg(spec: dict[str, Any]) -> str:
    import vl_convert

    return vl_convert.vegalite_to_svg(spec, allowed_base_urls=[])


if __name__ == "__main__":
    # The answers get a descriptor of their own, so that nothing that the engine prints comes between them.
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    to_svg({"mark": "point"})
    for line in sys.stdin:
        print(json.dumps(to_svg(json.loads(line))), file=answers, flush=True)
