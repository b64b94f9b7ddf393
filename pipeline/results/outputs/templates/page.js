// Sorting, searching and filtering for the tables that the page holds as markup.
const collator = new Intl.Collator("en", { numeric: true });
const MONTHS = "January February March April May June July August September October November December".split(" ");
const DATED = new RegExp(`^(${MONTHS.flatMap((name) => [name, name.slice(0, 3)]).join("|")})\\b(?: (\\d{4}))?`);
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

// Texts that all start with a month sort by the calendar.
function textKey(texts) {
  if (!texts.every((text) => text === "–" || text.startsWith("all ") || DATED.test(text))) return (text) => text;
  return (text) => text.replace(DATED, (_, name, year) => `${year ?? 0} ${MONTHS.findIndex((m) => m.startsWith(name))} `);
}

const columnTexts = (table, header) => [...table.tBodies[0].rows].map((row) => row.cells[header.cellIndex]?.textContent);

function sortBy(table, header) {
  const numeric = header.classList.contains("n");
  const before = header.getAttribute("aria-sort");
  const descending = before ? before === "ascending" : numeric;
  for (const other of header.parentNode.cells) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", descending ? "descending" : "ascending");
  const texts = columnTexts(table, header);
  const key = numeric ? (text) => parseFloat(text.replaceAll(",", "")) : textKey(texts);
  const rows = [...table.tBodies[0].rows].map((row, place) => ({ row, key: key(texts[place]) }));
  const sign = descending ? -1 : 1;
  // Missing numbers go last, whichever way the column runs.
  rows.sort((a, b) =>
    numeric ? isNaN(a.key) - isNaN(b.key) || sign * (a.key - b.key) : sign * collator.compare(a.key, b.key));
  table.tBodies[0].append(...rows.map(({ row }) => row));
}

// A drop-down for each filter column. Those of one part with the same heading offer the same values, and move together.
function dropDown(table, header) {
  const [label, part] = [header.textContent, table.closest("article")];
  const twins = [...part.querySelectorAll("th[data-filter]")].filter((other) => other.textContent === label);
  const values = [...new Set(twins.flatMap((twin) => columnTexts(twin.closest("table"), twin)))].filter(Boolean);
  const key = textKey(values);
  values.sort((a, b) => collator.compare(key(a), key(b)));
  const select = make("select", { ariaLabel: label });
  select.append(new Option(`${label}: all`, ""), ...values.map((value) => new Option(value, value)));
  select.addEventListener("change", () => {
    for (const twin of part.querySelectorAll("select")) {
      if (twin.ariaLabel === label && twin.value !== select.value) {
        twin.value = select.value;
        twin.dispatchEvent(new Event("input", { bubbles: true }));
      }
    }
  });
  return { select, label, place: header.cellIndex };
}

function addFilters(table) {
  const box = table.parentNode;
  const menus = [...table.querySelectorAll("th[data-filter]")].map((header) => dropDown(table, header));
  const search = make("input", { type: "search", placeholder: "Filter rows", ariaLabel: `Filter ${box.ariaLabel}` });
  // It stays on paper, where the controls do not.
  const status = make("p", { className: "caption", role: "status" });
  const controls = make("div", { className: "controls" });
  controls.append(...(box.classList.contains("tall") ? [search] : []), ...menus.map((menu) => menu.select), status);
  controls.addEventListener("input", () => {
    const typed = search.value.trim();
    const words = typed.toLowerCase().split(/\s+/);
    const chosen = menus.filter((menu) => menu.select.value);
    const rows = [...table.tBodies[0].rows];
    for (const row of rows) {
      const text = [...row.cells].map((cell) => cell.textContent.toLowerCase()).join(" ");
      row.hidden = !words.every((word) => text.includes(word)) ||
        chosen.some((menu) => row.cells[menu.place]?.textContent !== menu.select.value);
    }
    const active = [...chosen.map((menu) => `${menu.label}: ${menu.select.value}`), ...(typed ? [`Search: ${typed}`] : [])];
    const counts = [rows.filter((row) => !row.hidden), rows].map((some) => some.length.toLocaleString("en"));
    status.textContent = active.length ? `Showing ${counts.join(" of ")} rows. ${active.join(". ")}.` : "";
    // The total is of all rows, so it would mislead under some of them.
    if (table.tFoot) table.tFoot.hidden = active.length > 0;
  });
  box.before(controls);
}

for (const table of document.querySelectorAll("table.sortable")) {
  if (table.querySelector("td[colspan]")) continue;
  if (table.matches(".tall *, :has(th[data-filter])")) addFilters(table);
  if (table.tBodies[0].rows.length < 3) continue;
  for (const header of table.tHead.rows[0].cells) {
    const button = make("button", { onclick: () => sortBy(table, header) });
    button.append(...header.childNodes);
    header.append(button);
  }
}

// A phone draws no scroll bar, so a table or chart that runs past its edge says so.
for (const box of document.querySelectorAll(".scroll, .plot")) {
  const cue = make("p", { className: "caption sideways", hidden: true, textContent: "Scroll sideways for more →" });
  box.before(cue);
  new ResizeObserver(() => {
    cue.hidden = box.scrollWidth <= box.clientWidth + 1;
    if (!cue.hidden) box.tabIndex = 0;
  }).observe(box);
}

// What is folded is printed too.
let folded = [];
addEventListener("beforeprint", () => {
  folded = [...folded, ...document.querySelectorAll("details:not([open])")];
  for (const details of folded) details.open = true;
});
addEventListener("afterprint", () => folded.splice(0).forEach((details) => (details.open = false)));
