// One resource's page: its waterfall, its months, and the record behind its factor.
const dialog = document.getElementById("resource");
// As a child of the body it can be printed alone.
document.body.append(dialog);

const QC_BY = {
  declared: "Declared value",
  dispatchable: "Declared value",
  elcc: "ELCC",
  exceedance: "Exceedance",
  non_dispatchable: "Mean output",
  load_impacts: "Load impacts",
  energy_limit: "Energy limit",
  adjustment: "Adjustment",
};
const DELIVERABILITY = { full: "fully deliverable", partial: "partly deliverable", energy_only: "energy only" };
function qcCause(row) {
  if (row.qc_method !== "energy_limit" && hasFlag(row, "qc_defaulted")) return "Pmax, by default";
  if (row.qc_method !== "energy_limit" && hasFlag(row, "qc_borrowed")) return "Borrowed value";
  return QC_BY[row.qc_method] ?? "QC method";
}

// A row of a bar chart. The bar's ends are shares of the chart's width.
function barRow(kind, label, from, to, text) {
  const style = `margin-left:${100 * Math.min(from, to)}%;width:${100 * Math.abs(to - from)}%`;
  return element("tr", { class: kind }, element("th", { scope: "row" }, label),
    element("td", {}, from !== to && element("i", { style })), element("td", { class: "n" }, text));
}

function waterfall(row) {
  const top = Math.max(row.pmax_mw, row.qc_mw, row.nqc_mw, row.method_mw);
  const line = (kind, label, from, to, text) => barRow(kind, label, from / top, to / top, text);
  const level = (label, value, kind = "level") => line(kind, label, 0, value ?? 0, mw(value));
  const change = (label, from, to) => {
    if (from === null || to === null) return line("change", label, 0, 0, "–");
    const size = mw(Math.abs(to - from));
    return size === mw(0) ? line("change same", label, 0, 0, "no change") : line("change", label, from, to, (to > from ? "+" : "−") + size);
  };
  const eligible = row.method !== "ineligible";
  const ceiling = row.poi_mw === null || row.dqc_mw === null ? row.dqc_mw : Math.min(row.dqc_mw, row.poi_mw);
  return element("table", { class: "waterfall" },
    level("Pmax", row.pmax_mw),
    change(qcCause(row), row.pmax_mw, row.qc_mw),
    level("QC", row.qc_mw),
    change(eligible ? "Deliverability" : methodOf(row).cause, row.qc_mw, row.dqc_mw),
    level("DQC", row.dqc_mw),
    row.poi_mw !== null && change("Interconnection", row.dqc_mw, ceiling),
    eligible && change(methodOf(row).cause, ceiling, byMethod(row)),
    row.adjusted && change("Adjustment", byMethod(row), row.nqc_mw),
    level("NQC", row.nqc_mw, "result"));
}

function monthBars(index, chosen) {
  const rows = MONTHS.map((_, month) => listed(index, month));
  const top = Math.max(...rows.flatMap((row) => [row.dqc_mw, row.nqc_mw])) || 1;
  const part = (kind, value) => element("i", { class: kind, style: `height:${(100 * Math.max(value, 0)) / top}%` });
  return element("div", { class: "months" }, rows.map((row, month) => {
    // Its name starts with the text that it shows, for those who speak it.
    const title = `${MONTHS[month].replace(/^(...).+/, "$1 ($&)")}: ${row.method ? `NQC ${mw(row.nqc_mw)} MW` : "not on the list"}`;
    const onclick = () => {
      drawResource(index, month);
      history.replaceState(null, "", linkTo(row.id, month));
      dialog.querySelectorAll(".months button")[month].focus();
    };
    return element("button", { title, "aria-label": title, "aria-pressed": month === chosen, onclick },
      element("span", {}, row.nqc_mw === null ? "–" : [part("lost", row.lost_mw), part("kept", row.nqc_mw)]),
      MONTHS[month].slice(0, 3));
  }));
}

const flagList = (row) => element("div", { class: "bullets" }, element("h3", {}, "Flags"),
  element("ul", {}, row.flags.map(([flag, detail]) =>
    element("li", { title: data.meanings[flag] ?? "" }, element("b", {}, flag), `: ${detail ?? data.meanings[flag]}`))));

const closeButton = () => element("button", { class: "button", onclick: () => dialog.close() }, "Close");

function drawResource(index, month) {
  const row = listed(index, month);
  const when = `${MONTHS[month]} ${data.year}`;
  const facts = [row.name && row.id, ...(row.method ? [
    marked(row, "fuel", words(row.fuel)),
    marked(row, "dispatchable", row.dispatchable ? "dispatchable" : "not dispatchable"),
    marked(row, "deliverability", DELIVERABILITY[row.deliverability]),
    `${words(row.method)} method`,
  ] : [])];
  const head = element("div", { class: "head" },
    element("div", {},
      element("h2", { id: "resource-title" }, row.name ?? row.id),
      element("p", { class: "label" }, data.labels.map((label) => element("b", {}, label)), element("span", {}, facts.filter(Boolean).join("\u00a0· ")))),
    closeButton());
  const used = row.method_factor === null ? "" : ` The factor is ${factor(row.method_factor)}.`;
  const counted = row.method
    ? [waterfall(row), element("p", { class: "caption" }, `NQC is ${methodOf(row).words}.${used}`)]
    : element("p", {}, data.whole ? "It is not in service in this month, so it is not on the list." : "This pack holds no row of it for this month.");
  const id = /^[\w.-]+$/.test(row.id) ? row.id : `'${row.id.replaceAll("'", "'\\''")}'`;
  const body = element("div", { class: "body" },
    row.flags.length && flagList(row),
    row.note && !row.flags.some(([, detail]) => detail === row.note) && element("p", { class: "note" }, row.note),
    element("div", { class: "charts" },
      panel(`From Pmax to NQC, ${when}, MW`, counted),
      panel("Month by month", monthBars(index, month),
        element("p", { class: "caption" }, "NQC, with the reduction from DQC above it. Choose a month to see its figures."))),
    row.method && basis(row, month),
    row.method && data.history && lossByCause(row, month),
    row.method && data.history && outageRecord(row, month),
    data.whole && element("p", { class: "caption" }, "For the arithmetic down to the input rows, run ",
      element("code", {}, `firmcap explain ${id} --year ${data.year} --month ${month + 1}`)));
  const written = new Set([...body.querySelectorAll("th, p, li, h3")].flatMap((node) => node.textContent.split(/\W+/)));
  const terms = Object.entries(data.terms).filter(([term]) => written.has(term));
  body.prepend(element("p", { class: "terms" }, terms.map(([term, meaning]) => [element("abbr", {}, term), `: ${meaning}. `])));
  dialog.replaceChildren(head, body);
}

function drawUnknown(id) {
  dialog.replaceChildren(
    element("div", { class: "head" }, element("h2", { id: "resource-title" }, "No such resource"), closeButton()),
    element("div", { class: "body" },
      element("p", {}, `No resource “${id}” is on the list for ${data.year}. The list can be searched by ID or name.`)));
}

// The resource that a link names: by its very ID, or else the only one that differs in case or spacing alone.
function find(id) {
  const ids = data.resources.id;
  const near = ids.filter((other) => squash(other) === squash(id));
  return ids.indexOf(ids.includes(id) || near.length !== 1 ? id : near[0]);
}

// The address says which page is open, so Back closes it, and a copied link keeps its month.
let openedFromReport = false;

function followLink(event) {
  const link = new URLSearchParams(location.hash.slice(1));
  if (!link.has("resource")) return dialog.close();
  const [index, month] = [find(link.get("resource")), link.get("month") - 1];
  if (index >= 0) drawResource(index, month in MONTHS ? month : data.month - 1);
  else drawUnknown(link.get("resource"));
  openedFromReport = Boolean(event) && !dialog.open;
  if (!dialog.open) dialog.showModal();
  dialog.scrollTop = 0;
}

dialog.addEventListener("click", (event) => event.target === dialog && dialog.close());
dialog.addEventListener("close", () => {
  if (dialog.open || !new URLSearchParams(location.hash.slice(1)).has("resource")) return;
  if (openedFromReport) history.back();
  else history.replaceState(null, "", location.href.split("#")[0]);
});
addEventListener("hashchange", followLink);
followLink();
