// Sorting and searching for the tables that the page holds as markup.
const collator = new Intl.Collator("en", { numeric: true });

function sortBy(table, header) {
  const numeric = header.classList.contains("n");
  const before = header.getAttribute("aria-sort");
  const descending = before ? before === "ascending" : numeric;
  for (const other of header.parentNode.cells) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", descending ? "descending" : "ascending");
  const rows = [...table.tBodies[0].rows].map((row) => {
    const text = row.cells[header.cellIndex].textContent;
    return { row, key: numeric ? parseFloat(text.replaceAll(",", "")) : text };
  });
  const sign = descending ? -1 : 1;
  // Missing numbers go last, whichever way the column runs.
  rows.sort((a, b) =>
    numeric ? isNaN(a.key) - isNaN(b.key) || sign * (a.key - b.key) : sign * collator.compare(a.key, b.key));
  table.tBodies[0].append(...rows.map(({ row }) => row));
}

function addSearch(table) {
  const input = Object.assign(document.createElement("input"), { type: "search", placeholder: "Filter rows" });
  input.setAttribute("aria-label", `Filter ${table.parentNode.getAttribute("aria-label")}`);
  input.addEventListener("input", () => {
    const words = input.value.toLowerCase().split(/\s+/);
    for (const row of table.tBodies[0].rows) {
      const text = [...row.cells].map((cell) => cell.textContent.toLowerCase()).join(" ");
      row.hidden = !words.every((word) => text.includes(word));
    }
    // The total is of all rows, so it would mislead under some of them.
    if (table.tFoot) table.tFoot.hidden = input.value.trim() !== "";
  });
  table.parentNode.before(input);
}

for (const table of document.querySelectorAll("table.sortable")) {
  if (table.tBodies[0].rows.length < 3) continue;
  for (const header of table.tHead.rows[0].cells) {
    const button = document.createElement("button");
    button.append(...header.childNodes);
    button.addEventListener("click", () => sortBy(table, header));
    header.append(button);
  }
  if (table.parentNode.classList.contains("tall")) addSearch(table);
}

// A phone draws no scroll bar, so a table or chart that runs past its edge says so.
for (const box of document.querySelectorAll(".scroll, .plot")) {
  const cue = Object.assign(document.createElement("p"), { className: "caption sideways", hidden: true });
  cue.textContent = "Scroll sideways for more →";
  box.before(cue);
  new ResizeObserver(() => (cue.hidden = box.scrollWidth <= box.clientWidth + 1)).observe(box);
}
