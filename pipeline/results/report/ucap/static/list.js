// The searchable, sortable list. It draws a page of rows at a time, so that it stays quick.
const PAGE = 15;
const COLUMNS = [
  { field: "id", label: "Resource" },
  { field: "fuel", label: "Fuel", text: (fuel, row) => marked(row, "fuel", words(fuel)), minor: true },
  { field: "method", label: "Method", text: words, minor: true },
  { field: "pmax_mw", label: "Pmax", number: mw, minor: true },
  { field: "qc_mw", label: "QC", number: mw, minor: true },
  { field: "dqc_mw", label: "DQC", number: mw, minor: true },
  { field: "factor", label: "NQC/DQC", number: factor, minor: true },
  { field: "nqc_mw", label: "NQC", number: mw },
  { field: "lost_mw", label: "Reduction", number: mw },
];
const control = (name) => document.getElementById(`list-${name}`);
const table = document.querySelector("#list table");
const view = { column: COLUMNS.at(-1), descending: true, shown: PAGE };
const kind = (column) => ({ class: `${column.number ? "n" : ""} ${column.minor ? "minor" : ""}` });

function matching() {
  const typed = control("search").value.trim().toLowerCase();
  const [fuel, flag] = [control("fuel").value, control("flag").value];
  const month = control("month").selectedIndex;
  const rows = data.resources.id.map((_, index) => listed(index, month)).filter((row) => {
    const texts = [row.id, row.name, row.fuel, row.method].filter(Boolean).map((text) => text.toLowerCase());
    const found = (word) => texts.some((text) => (squash(word) ? squash(text).includes(squash(word)) : text.includes(word)));
    // A search also finds a resource that is on the list in other months only.
    return (typed ? typed.split(/\s+/).every(found) : row.method) && (!fuel || row.fuel === fuel) && (!flag || hasFlag(row, flag));
  });
  const { field } = view.column;
  const sign = view.descending ? -1 : 1;
  return rows.sort((a, b) =>
    (a[field] === null) - (b[field] === null) || sign * ((a[field] > b[field]) - (a[field] < b[field])));
}

function listRow(row) {
  const link = element("a", { href: linkTo(row.id, control("month").selectedIndex) }, row.id);
  const remark = !row.method ? "not listed this month" : row.flags.length ? "flagged" : row.note && "note";
  const cells = COLUMNS.slice(1).map((column) =>
    element("td", kind(column), row[column.field] === null ? "–" : (column.number ?? column.text)(row[column.field], row)));
  const tag = remark && element("span", { class: "tag", title: row.flags.map(([flag]) => flag).join(", ") || (row.note ?? "") }, remark);
  const open = (event) => event.target === link || link.click();
  return element("tr", { onclick: open }, element("td", {}, link, tag, element("small", {}, row.name)), cells);
}

function totalRow(rows) {
  const cells = COLUMNS.slice(1).map((column) => {
    const values = rows.map((row) => row[column.field]).filter((value) => value !== null);
    const adds = column.number === mw && values.length;
    return element("td", kind(column), adds && mw(values.reduce((sum, value) => sum + value)));
  });
  return element("tr", {}, element("td", {}, `Total of ${whole(rows.length)}`), cells);
}

function drawList(shown = PAGE) {
  const rows = matching();
  view.shown = Math.min(shown, rows.length);
  table.tBodies[0].replaceChildren(...rows.slice(0, shown).map(listRow));
  table.tFoot.replaceChildren(...(rows.length > 1 ? [totalRow(rows)] : []));
  COLUMNS.forEach((column, place) => {
    const header = table.tHead.rows[0].cells[place];
    if (column === view.column) header.setAttribute("aria-sort", view.descending ? "descending" : "ascending");
    else header.removeAttribute("aria-sort");
  });
  // This line is printed, and the controls are not.
  const active = ["Search", "Fuel", "Flag"].map((name) => [name, control(name.toLowerCase()).value.trim()])
    .map(([name, value]) => value && ` ${name}: ${value}.`).join("");
  control("count").textContent =
    (rows.length ? `Showing ${whole(view.shown)} of ${whole(rows.length)}. MW in ${control("month").value}.` : "No resource matches.") + active;
  control("more").hidden = control("all").hidden = view.shown === rows.length;
}

for (const column of COLUMNS) {
  const onclick = () => {
    view.descending = column === view.column ? !view.descending : Boolean(column.number);
    view.column = column;
    drawList(Math.max(view.shown, PAGE));
  };
  table.tHead.rows[0].append(element("th", { scope: "col", ...kind(column) }, element("button", { onclick }, column.label)));
}
const fuels = [...new Set(data.resources.fuel.flat())].filter(Boolean).sort();
control("fuel").append(...fuels.map((fuel) => new Option(words(fuel), fuel)));
control("flag").append(...[...new Set(data.flags.flatMap(([, own]) => own.map(([flag]) => flag)))].sort().map((flag) => new Option(flag)));
control("month").append(...MONTHS.map((month) => new Option(`${month} ${data.year}`)));
control("month").selectedIndex = data.month - 1;
for (const name of ["search", "fuel", "flag", "month"]) control(name).addEventListener("input", () => drawList());
control("more").addEventListener("click", () => drawList(view.shown + 50));
control("all").addEventListener("click", () => drawList(Infinity));
drawList();
