// The figures behind the methods that do not simply take a resource's own availability.
function poolText(row, season) {
  const terms = past.pools.get(row.id)
    .filter(([when, , , , method, pool]) => when === season && method === row.method && pool === row.pool);
  const owner = data.whole ? row.pool : "its pool";
  const what = row.method === "import" ? `availability of all imports of ${owner}` : `performance of ${owner}`;
  if (!terms.some(([, year]) => year)) return `No past season counts, so the ${what} is taken as 1.`;
  return `The weighted ${what} is ${weightedSum(terms)}. ` +
    `NQC is ${mw(row.dqc_mw)} × ${factor(row.method_factor)} = ${mw(byMethod(row))} MW.`;
}

function bidsText(row) {
  const { median_weight: weight, low_percentile: low, years } = data.history.hydro;
  const short = (value) => +value.toFixed(4);
  return `The bids cover ${whole(row.observed_hours)} of its ${whole(row.service_hours)} hours of this season ` +
    `that are pooled over ${years} years. Its median bid is ${mw(row.median_mw)} MW, and its bid at percentile ` +
    `${short(100 * low)} is ${mw(row.low_mw)} MW. The blend is ${short(weight)} × ${mw(row.median_mw)} + ` +
    `${short(1 - weight)} × ${mw(row.low_mw)} = ${mw(row.weighted_mw)} MW, against a DQC of ${mw(row.dqc_mw)} MW.`;
}

function limitsText(row) {
  const limits = [
    `its DQC, ${mw(row.dqc_mw)} MW`,
    row.method_factor !== null &&
      `Pmax × its availability, ${mw(row.pmax_mw)} × ${factor(row.method_factor)} = ${mw(row.pmax_mw * row.method_factor)} MW`,
    row.poi_mw !== null && `its interconnection limit, ${mw(row.poi_mw)} MW`,
  ];
  return `The least of these counts: ${limits.filter(Boolean).join("; ")}.`;
}

function basis(row, month) {
  if (row.dqc_mw === null || byMethod(row) === null) return null;
  const text = row.pool !== null && row.method_factor !== null ? poolText(row, data.history.seasons[month])
    : row.method === "hydro" && row.weighted_mw !== null ? bidsText(row)
    : row.method === "hybrid" || row.poi_mw !== null ? limitsText(row)
    : null;
  return text && element("div", { class: "basis" }, panel("The figure that counts", element("p", {}, text)));
}
