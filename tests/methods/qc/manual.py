"""Sections 5, 6 and 8 of the CPUC's manual in plain Python, pass by pass. It shares no code with firmcap.

A series is a dict from (year, month, day, hour ending) to MWh. It knows nothing of daylight saving.
"""

import math
from collections import defaultdict
from statistics import fmean


def percentile(values, p):
    x = [min(values), *sorted(values), max(values)]
    j = math.floor(len(values) * p)
    g = len(values) * p - j
    return (1 - g) * x[j] + g * x[j + 1]


def is_included(month, hour_ending):
    return hour_ending in (range(14, 19) if 4 <= month <= 10 else range(17, 22))


def from_first_month(series):
    year, month, day, _ = min(hour for hour, mwh in series.items() if mwh > 0)
    first = 12 * year + month + (day >= 16)
    return {hour: mwh for hour, mwh in series.items() if 12 * hour[0] + hour[1] >= first}


def with_proxies(series, marked, years):
    clean = {hour: mwh for hour, mwh in series.items() if hour not in marked}
    filled = dict(clean)
    for hour in marked & series.keys():
        if others := [clean[year, *hour[1:]] for year in years if (year, *hour[1:]) in clean]:
            filled[hour] = fmean(others)
    return filled


def share_out(benefit, initial, maximum, energy):
    """The calculated QCs, and the number of passes."""
    calculated, takers, passes = dict(initial), [name for name in initial if energy[name] > 0], 0
    while benefit > 1e-12 and takers:
        total, residual = sum(energy[name] for name in takers), 0
        for name in takers:
            wanted = calculated[name] + benefit * energy[name] / total
            calculated[name] = min(wanted, maximum[name])
            residual += wanted - calculated[name]
        benefit, passes = residual, passes + 1
        takers = [name for name in takers if calculated[name] < maximum[name]]
    return calculated, passes


def one_month(month, data, fuels, pmax):
    included = {
        name: {hour: mwh for hour, mwh in series.items() if is_included(month, hour[3])}
        for name, series in data.items()
    }
    initial = {name: percentile(series.values(), 0.3) for name, series in included.items()}
    maximum = {name: percentile(series.values(), 0.99) for name, series in data.items()}
    total = dict.fromkeys(set().union(*included.values()), 0.0)
    for series in included.values():
        usual = {he: fmean(mwh for hour, mwh in series.items() if hour[3] == he) for he in {h[3] for h in series}}
        for hour in total:
            total[hour] += series.get(hour, usual[hour[3]])
    together = percentile(total.values(), 0.3)
    energy = {name: sum(series.values()) for name, series in included.items()}
    calculated, passes = share_out(together - sum(initial.values()), initial, maximum, energy)
    for name in fuels.keys() - data.keys():
        peers = [other for other in data if fuels[other] == fuels[name]]
        calculated[name] = pmax[name] * sum(calculated[p] for p in peers) / sum(maximum[p] for p in peers)
    return calculated, passes


def final_qc(meters, marked, fuels, pmax, years):
    """QC by (resource, month), and the most passes that a month took."""
    months = defaultdict(lambda: defaultdict(dict))
    for name, series in meters.items():
        for hour, mwh in with_proxies(from_first_month(series), marked[name], years).items():
            months[hour[:2]][name][hour] = mwh
    results = {key: one_month(key[1], data, fuels, pmax) for key, data in months.items()}
    final = {
        (name, month): fmean(results[year, month][0][name] for year in years)
        for name in fuels
        for month in range(1, 13)
    }
    return final, max(passes for _, passes in results.values())
