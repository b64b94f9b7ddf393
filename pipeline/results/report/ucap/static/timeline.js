// A resource's outages against the assessment hours of one season, year by year.
const past = data.history && {
  days: data.history.days.map(([date, year, season, usable, hours]) => ({ date, year, season, usable, hours })),
  ...Object.fromEntries(
    ["shares", "terms", "pools", "intervals", "outages", "causes", "service"].map((name) => [name, new Map(data.history[name])])),
};

// Every day, with whether the resource was seen then, and the share of Pmax that it lacked.
function daysOf(id) {
  const { levels } = data.history;
  const letters = (past.shares.get(id)?.[0][0] ?? "").replace(/(\D)(\d+)/g, (_, letter, times) => letter.repeat(times));
  const [from, to] = past.service.get(id)?.[0] ?? ["0", "9"];
  let next = 0;
  return past.days.map((day) => ({
    ...day,
    seen: day.usable && from <= day.date && day.date < to,
    share: day.hours ? levels.indexOf(letters[next++] ?? levels[0]) / (levels.length - 1) : 0,
  }));
}

// A strip for each year. Each layer is a class and a day's height, from 0 to 1.
function strips(years, kind, layers) {
  return element("div", { class: `strips ${kind}` }, years.map((days) =>
    element("svg", { viewBox: `0 0 ${days.length} 1`, preserveAspectRatio: "none", "aria-hidden": true },
      Object.entries(layers).map(([name, height]) =>
        element("path", { class: name, d: `M0 1${days.map((day) => `V${1 - height(day)}h1`).join("")}V1z` })))));
}

function axis(years) {
  return element("div", { class: "strips axis" }, years.map((days) => {
    const firsts = days.filter((day) => day.date.endsWith("-01"));
    const name = (day) => MONTHS[day.date.slice(5, 7) - 1].slice(0, years.length > 1 ? 1 : 3);
    return element("div", {}, firsts.map((day) => element("span", {}, name(day))), element("b", {}, `${days[0].year}`));
  }));
}

function weightedSum(terms) {
  const sum = terms.reduce((total, [, , weight, value]) => total + weight * value, 0);
  const parts = terms.map(([, year, weight, value]) => `${+weight.toFixed(4)} × ${factor(value)} (${year ?? "no record"})`);
  return `${parts.join(" + ")} = ${factor(sum)}`;
}

function termsText(id, season) {
  const terms = (past.terms.get(id) ?? []).filter((term) => term[0] === season);
  if (!terms.some(([, year]) => year)) return "No past season counts, so its own availability is taken as 1.";
  const [, low, high, confidence] = past.intervals.get(id)?.find((interval) => interval[0] === season) ?? [];
  const spread = confidence
    ? ` Resampling the days gives a ${+(100 * confidence).toFixed(2)}% interval of ${factor(low)} to ${factor(high)}.`
    : "";
  return `Its own weighted availability is ${weightedSum(terms)}.${spread}`;
}

const takesOwnFactor = (row) => ["wsaaf", "eford"].includes(methodOf(row).record);
// Only the standard method turns outages into MW one for one.
const inMw = (row) => row.method === "standard" && !row.adjusted && row.dqc_mw !== null;
const costOf = (row, lost) => (inMw(row) ? loss(lost * row.dqc_mw, mw, " MW") : loss(lost, factor));

function lossByCause(row, month) {
  const causes = (past.causes.get(row.id) ?? []).filter(([season]) => season === data.history.seasons[month]);
  if (!takesOwnFactor(row) || row.method_factor === null || !causes.length) return null;
  const total = causes.reduce((sum, [, , lost]) => sum + lost, 0);
  return panel(`Loss by cause, ${MONTHS[month]} ${data.year}`,
    element("table", { class: "causes" },
      causes.map(([, cause, lost]) => barRow("change", words(cause), 0, lost / causes[0][2], costOf(row, lost))),
      causes.length > 1 && barRow("result", "All causes", 0, 0, costOf(row, total))),
    element("p", { class: "caption" }, `What each cause takes from its ${inMw(row) ? "NQC" : "availability factor"}.`));
}

function dayOutText(row, month) {
  const [, lost, assumed] = data.history.day_out?.find(([number]) => number === month + 1) ?? [];
  if (methodOf(row).record !== "wsaaf" || row.adjusted || !row.dqc_mw || (lost ?? null) === null) return null;
  const [base, bound] = row.method === "standard" ? [row.dqc_mw, ""] : [row.pmax_mw, "at most "];
  const { weights } = data.history;
  return `A whole day fully out in ${MONTHS[month]} is expected to take ${bound}` +
    `${weights.map((weight) => mw(weight * lost * base)).join(", then ")} MW from this month's NQC on the later lists ` +
    `that weigh that season (by ${weights.join(", ")}), and likewise from the season's other months.` +
    (assumed ? " The records lack this month, so its odds of a tight hour are its season's." : "");
}

function outageRecord(row, month) {
  const { eford, seasons } = data.history;
  const season = seasons[month];
  if (eford && (row.method !== "eford" || row.method_factor === null)) return null;
  const days = daysOf(row.id).filter((day) => day.season === season);
  const years = [...new Set(days.map((day) => day.year))].map((year) => days.filter((day) => day.year === year));
  const matters = takesOwnFactor(row);
  const lane = (title, detail, track, value) => element("div", { class: "lane" },
    element("div", {}, title, element("small", {}, detail)), track ?? element("div", { class: "strips" }),
    element("div", { class: "n" }, value));
  const outages = (past.outages.get(row.id) ?? []).filter((outage) => outage[0] === season);
  const lanes = outages.map(([, id, nature, ends, most, lost, count]) => {
    const cost = matters && costOf(row, lost);
    if (id === null) return lane(`${whole(count)} other outage${count > 1 ? "s" : ""}`, "", null, cost);
    if (ends === null) return lane(id, "", null, cost);
    const marks = ends.map((day) => new Date(day * 864e5).toISOString().slice(0, 10));
    const touches = ({ date }) => +marks.some((first, at) => at % 2 === 0 && first <= date && date <= marks[at + 1]);
    const track = strips(years, "span", { lost: touches });
    const dates = [...new Set([marks[0], marks.at(-1)])].join(" to ");
    return lane(`${id} · ${words(nature)}`, `${dates}, up to ${+most.toFixed(2)} MW`, track, cost);
  });
  return panel(
    `Outages against the ${eford ? "availability " : ""}assessment hours, ${season.replace("_", "-")} season`,
    element("p", {}, matters ? termsText(row.id, season)
      : row.method === "import" ? "These are its own outages. They count through its coordinator's factor, up to what it showed."
      : "These are its own outages. Its counting method takes no factor from them."),
    lane("Assessment hours", "each day, 0 to 24", strips(years, "", {
      unseen: (day) => +!(eford ? day.seen : day.usable),
      kept: (day) => Math.min(day.hours / 24, 1),
    })),
    !eford && lane("Unavailable in those hours", "0 to 100% of Pmax", strips(years, "deep", {
      unseen: (day) => +!day.seen,
      lost: (day) => day.share,
    })),
    lane("", "", axis(years), matters && lanes.length && element("small", {}, inMw(row) ? "NQC lost" : "Factor lost")),
    lanes,
    element("p", { class: "caption" },
      lanes.length ? "An outage's bar marks the days that it touched. " : "No outage lowered its availability. ",
      "Only outages of the kinds that count are shown. On grey days the data has a gap, or the resource was not in service."),
    dayOutText(row, month) && element("p", { class: "day-out" }, dayOutText(row, month)),
  );
}
