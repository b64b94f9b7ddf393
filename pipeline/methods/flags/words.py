"""Each flag, with what it means and what settles it."""

FLAGS = {
    "qc_borrowed": "The QC comes from another month, or from the fuel. A row in declared_qc or adjustments settles it.",
    "qc_defaulted": "The QC is Pmax for want of any other value. Declare one, or say that it is not dispatchable.",
    "fuel_unknown": "No file gives the fuel, which decides the counting method. Correct fuel.",
    "start_inferred": "The start comes from the first outage row. Correct cod if it is older.",
    "no_record": "No past season counts, so the factor rests on no record. Check cod.",
    "short_record": "Fewer seasons count than the rules weigh.",
    "mostly_out": "It was mostly out in a season. If it is retired or not sold, correct retired_on or ra_eligible.",
    "one_outage": "One outage takes much of the factor. Check its record; an adjustment can exempt it.",
    "derate_in_qc": "A derate that the QC already allows for is probably taken twice. Check pmax_mw and the QC.",
    "corrected": "A row of corrections applies.",
    "adjusted": "A row of adjustments applies.",
    "caveat": "An input row under it has a caveat.",
}
