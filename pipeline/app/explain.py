"""Choosing what to explain: a resource's NQC or RAAIM charge, or a load-serving entity's position."""

from typing import Any

from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout


def explain(
    layout: Layout, resource: str | None, year: int | str, month: int | str | None, product: str, lse: str | None
) -> dict[str, Any]:
    """An explanation as JSON, which prints as text. Only the module that is needed is imported."""
    name = resource if lse is None else lse
    if name is None or (resource is not None and lse is not None):
        raise FirmcapError("Name either a resource or an LSE.")
    if product == "position" or (lse is not None and product == "nqc"):
        from firmcap.pipeline.results.explain.position import explain_position

        return explain_position(layout, name, year, month)
    if product == "raaim" and lse is None:
        from firmcap.pipeline.results.explain.raaim import explain_raaim

        return explain_raaim(layout, name, year, month)
    if product != "nqc":
        raise FirmcapError("A resource is explained for the product nqc or raaim, and an LSE for position.")
    from firmcap.pipeline.results.explain import explain as explain_nqc

    return explain_nqc(layout, name, year, month)
