// The list's data, and the ways in which all its parts write text and numbers.
const data = JSON.parse(document.getElementById("explorer-data").textContent);
const MONTHS = "January February March April May June July August September October November December".split(" ");
const flags = new Map(data.flags);

// One resource in one month (0 to 11). Its method is null when it is not on the list then.
function listed(index, month) {
  const row = { index };
  for (const field in data.resources) {
    const value = data.resources[field][index];
    row[field] = Array.isArray(value) ? value[month] : value;
  }
  const known = row.dqc_mw !== null && row.nqc_mw !== null;
  row.lost_mw = known ? row.dqc_mw - row.nqc_mw : null;
  row.factor = known ? (row.dqc_mw ? row.nqc_mw / row.dqc_mw : 1) : null;
  row.flags = (flags.get(row.id) ?? []).filter(([, , months]) => (months >> month) & 1);
  return row;
}

// What the counting method gave, before any adjustment.
const byMethod = (row) => (row.adjusted ? row.method_mw : row.nqc_mw);

function decimals(places) {
  const format = new Intl.NumberFormat("en-US", { minimumFractionDigits: places, maximumFractionDigits: places });
  return (value) => (value === null ? "–" : format.format(+value.toFixed(8)).replace(/^-(?=[0.]*$)/, ""));
}
const [whole, mw, factor] = [0, 2, 4].map(decimals);
// A loss too small to show is not written as minus zero.
const loss = (value, format, unit = "") => (format(value) === format(0) ? `under ${format(0).replace(/0$/, "1")}` : `−${format(value)}`) + unit;
// Text as it is matched: in any case, and with any spaces or punctuation.
const squash = (text) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
const linkTo = (id, month) => `#resource=${encodeURIComponent(id)}&month=${month + 1}`;
const hasFlag = (row, flag) => row.flags.some(([name]) => name === flag);
// A value that no input file gives says so.
const marked = (row, attribute, text) => (row.defaults?.includes(attribute) ? `${text} (default)` : text);
const methodOf = (row) => data.methods[row.method];
const words = (code) => code.toLowerCase().replaceAll("_", " ");

// Children that are strings become text nodes, so no data is ever read as markup.
function element(tag, attributes, ...children) {
  const drawn = tag === "svg" || tag === "path";
  const node = drawn ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name === "onclick") node.addEventListener("click", value);
    else node.setAttribute(name, value);
  }
  node.append(...children.flat(Infinity).filter(Boolean));
  return node;
}

const panel = (title, ...content) => element("div", { class: "card" }, element("h3", {}, title), content);
