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
  adjustment: "Adjustment",
};
// For each counting method: what takes DQC down to NQC, and the rule in words.
const METHODS = {
  standard: ["Availability", "NQC is DQC times its weighted availability in the assessment hours."],
  hybrid: ["Availability", "NQC is the least of DQC, Pmax times its availability, and its interconnection limit."],
  import: ["Availability", "NQC is DQC times the availability of its scheduling coordinator's imports."],
  demand_response: ["Performance", "NQC is DQC times its provider's performance, unless its QC is by ELCC."],
  qf: ["Performance", "NQC is DQC times its performance when dispatched."],
  hydro: ["Bids", "NQC is a blend of its median and low bids in tight hours, and at most DQC."],
  eford: ["Forced outage rate", "NQC is Pmax × (1 − its forced outage rate, EFORd), and at most what it can deliver."],
  interconnection: ["Availability", "NQC is the lesser of DQC and its interconnection limit."],
  variable: ["Availability", "NQC is DQC: the QC of wind and solar already reflects their output."],
  non_dispatchable: ["Availability", "NQC is DQC: the QC of a non-dispatchable resource already reflects its output."],
  dqc: ["Availability", "NQC is DQC under these rules."],
};
const methodOf = (row) => METHODS[row.method] ?? [words(row.method), ""];

function waterfall(row) {
  const top = Math.max(row.pmax_mw, row.qc_mw, row.nqc_mw, row.method_mw);
  const line = (kind, label, from, to, text) => {
    const style = `margin-left:${(100 * Math.min(from, to)) / top}%;width:${(100 * Math.abs(to - from)) / top}%`;
    return element("tr", { class: kind }, element("th", { scope: "row" }, label),
      element("td", {}, from !== to && element("i", { style })), element("td", { class: "n" }, text));
  };
  const level = (label, value, kind = "level") => line(kind, label, 0, value ?? 0, mw(value));
  const change = (label, from, to) => {
    if (from === null || to === null) return line("change", label, 0, 0, "–");
    const size = mw(Math.abs(to - from));
    return size === mw(0) ? line("change same", label, 0, 0, "no change") : line("change", label, from, to, (to > from ? "+" : "−") + size);
  };
  const ceiling = row.poi_mw === null || row.dqc_mw === null ? row.dqc_mw : Math.min(row.dqc_mw, row.poi_mw);
  return element("table", { class: "waterfall" },
    level("Pmax", row.pmax_mw),
    change(QC_BY[row.qc_method] ?? "QC method", row.pmax_mw, row.qc_mw),
    level("QC", row.qc_mw),
    change("Deliverability", row.qc_mw, row.dqc_mw),
    level("DQC", row.dqc_mw),
    row.poi_mw !== null && change("Interconnection", row.dqc_mw, ceiling),
    change(methodOf(row)[0], ceiling, byMethod(row)),
    row.adjusted && change("Adjustment", byMethod(row), row.nqc_mw),
    level("NQC", row.nqc_mw, "result"));
}

function monthBars(index, chosen) {
  const rows = MONTHS.map((_, month) => listed(index, month));
  const top = Math.max(...rows.flatMap((row) => [row.dqc_mw, row.nqc_mw])) || 1;
  const part = (kind, value) => element("i", { class: kind, style: `height:${(100 * Math.max(value, 0)) / top}%` });
  return element("div", { class: "months" }, rows.map((row, month) => {
    const title = `${MONTHS[month]}: ${row.method ? `NQC ${mw(row.nqc_mw)} MW` : "not on the list"}`;
    const onclick = () => {
      drawResource(index, month);
      dialog.querySelectorAll(".months button")[month].focus();
    };
    return element("button", { title, "aria-label": title, "aria-pressed": month === chosen, onclick },
      element("span", {}, row.nqc_mw === null ? "–" : [part("lost", row.lost_mw), part("kept", row.nqc_mw)]),
      MONTHS[month].slice(0, 3));
  }));
}

const closeButton = () => element("button", { class: "button", onclick: () => dialog.close() }, "Close");

function drawResource(index, month) {
  const row = listed(index, month);
  const when = `${MONTHS[month]} ${data.year}`;
  const facts = [row.name && row.id, row.fuel && words(row.fuel), row.method && `${words(row.method)} method`];
  const head = element("div", { class: "head" },
    element("div", {},
      element("h2", { id: "resource-title" }, row.name ?? row.id),
      element("p", { class: "label" }, data.labels.map((label) => element("b", {}, label)), element("span", {}, facts.filter(Boolean).join("\u00a0· ")))),
    closeButton());
  const used = row.method_factor === null ? "" : ` The factor is ${factor(row.method_factor)}.`;
  const counted = row.method
    ? [waterfall(row), element("p", { class: "caption" }, methodOf(row)[1] + used)]
    : element("p", {}, "It is not in service in this month, so it is not on the list.");
  const id = /^[\w.-]+$/.test(row.id) ? row.id : `'${row.id.replaceAll("'", "'\\''")}'`;
  dialog.replaceChildren(head, element("div", { class: "body" },
    row.note && element("p", { class: "note" }, row.note),
    element("div", { class: "charts" },
      panel(`From Pmax to NQC, ${when}, MW`, counted),
      panel("Month by month", monthBars(index, month),
        element("p", { class: "caption" }, "NQC, with the reduction from DQC above it. Choose a month to see its figures."))),
    row.method && basis(row, month),
    row.method && data.history && outageRecord(row, month),
    element("p", { class: "caption" }, "For the arithmetic down to the input rows, run ",
      element("code", {}, `firmcap explain ${id} --year ${data.year} --month ${month + 1}`))));
}

function openResource(index, month) {
  drawResource(index, month);
  if (!dialog.open) dialog.showModal();
  dialog.scrollTop = 0;
  history.replaceState(null, "", `#resource=${encodeURIComponent(data.resources.id[index])}`);
}

function openUnknown(id) {
  dialog.replaceChildren(
    element("div", { class: "head" }, element("h2", { id: "resource-title" }, "No such resource"), closeButton()),
    element("div", { class: "body" },
      element("p", {}, `No resource “${id}” is on the list for ${data.year}. The list can be searched by ID or name.`)));
  if (!dialog.open) dialog.showModal();
}

function followLink() {
  const id = new URLSearchParams(location.hash.slice(1)).get("resource");
  const index = data.resources.id.indexOf(id);
  if (index >= 0) openResource(index, data.month - 1);
  else if (id !== null) openUnknown(id);
}

dialog.addEventListener("click", (event) => event.target === dialog && dialog.close());
dialog.addEventListener("close", () => dialog.open || history.replaceState(null, "", location.href.split("#")[0]));
addEventListener("hashchange", followLink);
followLink();
