// Switches between the tests' grids, and draws the month of the chosen cell. Users' text is only ever set as text.
const data = JSON.parse(document.getElementById("positions-data").textContent);
const board = document.getElementById("board");
const panel = document.getElementById("board-month");
const LAYERS = [["firm_mw", "Firm", "#8a96a3"], ["wind_mw", "Wind", "#56b4e9"], ["solar_mw", "Solar", "#f0c842"], ["storage_mw", "Storage", "#009e73"]];
const [INK, SHORT] = ["#1b2733", "#d55e00"];
const [HEIGHT, LEFT, TOP, BOTTOM] = [380, 56, 32, 52];
const mw = (value, places = 2) => value.toLocaleString("en-US", { minimumFractionDigits: places, maximumFractionDigits: places, signDisplay: "negative" });
let redraw = () => {};

function element(name, attributes = {}, ...children) {
  const drawn = ["svg", "g", "rect", "path", "text", "title"].includes(name);
  const node = drawn ? document.createElementNS("http://www.w3.org/2000/svg", name) : document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  node.append(...children);
  return node;
}

function hoursOf(stack) {
  return stack.required_mw.map((_, at) => {
    const hour = Object.fromEntries(Object.entries(stack).map(([name, values]) => [name, values[at]]));
    const supply = LAYERS.reduce((sum, [name]) => sum + hour[name], 0);
    // Five values rounded to 0.01 can differ by 0.025 without any shortfall.
    return { ...hour, ending: at + 1, supply, short: hour.required_mw - supply > 0.025 };
  });
}

function drawStack(hours, bindingHour, width) {
  const most = Math.max(1, ...hours.flatMap((hour) => [hour.supply, hour.required_mw]));
  const magnitude = 10 ** Math.floor(Math.log10(most / 6));
  const step = [1, 2, 5, 10].map((times) => times * magnitude).find((size) => most / size <= 7);
  const ticks = Math.ceil(most / step);
  const y = (value) => HEIGHT - BOTTOM - (value / (ticks * step)) * (HEIGHT - BOTTOM - TOP);
  const band = (width - LEFT) / 24;
  const x = (ending) => LEFT + (ending - 1) * band;
  const bar = (hour, from, to, fill) => element("rect", { x: x(hour.ending) + band * 0.05, width: band * 0.9, y: y(to), height: y(from) - y(to), fill });
  const svg = element("svg", { viewBox: `0 0 ${width} ${HEIGHT}` }, element("text", { x: LEFT - 8, y: 15, "text-anchor": "end" }, "MW"));
  for (let tick = 0; tick <= ticks; tick++) {
    const at = y(tick * step);
    svg.append(element("path", { d: `M${LEFT} ${at}H${width}`, stroke: "#e4e8ec" }), element("text", { x: LEFT - 8, y: at + 4, "text-anchor": "end" }, mw(tick * step, step < 1 ? 1 : 0)));
  }
  for (const hour of hours) {
    const figures = [["required_mw", "Required"], ...LAYERS].map(([name, label]) => `${label} ${mw(hour[name])}`);
    const column = element("g", {}, element("title", {}, [`HE${hour.ending}`, ...figures].join("\n")));
    let base = 0;
    for (const [name, , colour] of LAYERS) if (hour[name] > 0) column.append(bar(hour, base, (base += hour[name]), colour));
    if (hour.short) column.append(bar(hour, hour.supply, hour.required_mw, SHORT));
    const binds = hour.ending === bindingHour ? { style: `fill: ${INK}; font-weight: 700; text-decoration: underline` } : {};
    svg.append(column);
    if (band > 20 || hour.ending % 3 === (bindingHour ?? 0) % 3) svg.append(element("text", { x: x(hour.ending) + band / 2, y: HEIGHT - BOTTOM + 20, "text-anchor": "middle", ...binds }, hour.ending));
  }
  const line = (above) => hours.map((hour, at) => `${at ? "V" : `M${LEFT} `}${y(Math.max(0, hour.required_mw + above))}H${x(hour.ending + 1)}`).join("");
  svg.append(element("path", { d: line(hours[0].position_mw), fill: "none", stroke: INK, "stroke-width": 1.25, "stroke-dasharray": "4 3" }));
  svg.append(element("path", { d: line(0), fill: "none", stroke: INK, "stroke-width": 2.5 }));
  svg.append(element("text", { x: (LEFT + width) / 2, y: HEIGHT - 6, "text-anchor": "middle" }, "Hour ending"));
  return svg;
}

function showDay(month, title) {
  const hours = hoursOf(month.stack);
  const entry = (label, style) => element("span", {}, element("b", { style }), label);
  panel.querySelector(".key").replaceChildren(
    entry("Required", `height: 3px; vertical-align: .2rem; background: ${INK}`),
    entry("Required + position", `width: 18px; height: 2px; vertical-align: .2rem; background: repeating-linear-gradient(90deg, ${INK} 0 4px, #fff 4px 7px)`),
    ...LAYERS.filter(([name]) => hours.some((hour) => hour[name] > 0)).map(([, label, colour]) => entry(label, `background: ${colour}`)),
    ...(hours.some((hour) => hour.short) ? [entry("Shortfall", `background: ${SHORT}`)] : []),
  );
  const plot = panel.querySelector(".plot");
  plot.setAttribute("aria-label", `${title}: supply against the requirement in 24 hours. The table below has the figures.`);
  redraw = () => plot.replaceChildren(drawStack(hours, month.binding_hour, Math.max(300, plot.clientWidth)));
  redraw();
  const columns = [["required_mw", "Required"], ...LAYERS, ["charging_mw", "Charging"]];
  const row = (name, cells) => element("tr", {}, ...cells.map((text) => element(name, { class: "n" }, text)));
  panel.querySelector("thead").replaceChildren(row("th", ["HE", ...columns.map(([, label]) => label)]));
  panel.querySelector("tbody").replaceChildren(...hours.map((hour) => row("td", [hour.ending, ...columns.map(([name]) => mw(hour[name]))])));
}

function showMonth(key) {
  const month = data.months[key];
  const name = new Date(2000, month.month - 1).toLocaleString("en-US", { month: "long" });
  const title = `${month.lse}, ${name} ${data.year}${data.labels.map((label) => ` (${label.toLowerCase()})`).join("")}`;
  for (const cell of board.querySelectorAll("[data-key]")) cell.setAttribute("aria-pressed", cell.dataset.key === key);
  panel.querySelector("h3").textContent = title;
  panel.querySelector("dl").replaceChildren(...month.tests.flatMap(([test, words, short]) => [element("dt", short ? { class: "short" } : {}, test), element("dd", {}, words)]));
  panel.querySelector(".day").hidden = !month.stack;
  panel.hidden = false;
  if (month.stack) showDay(month, title);
}

function showTest(test) {
  for (const button of board.querySelectorAll("[data-test]")) button.setAttribute("aria-pressed", button.dataset.test === test);
  for (const grid of board.querySelectorAll("[data-grid]")) grid.classList.toggle("off", grid.dataset.grid !== test);
}

board.addEventListener("click", (event) => {
  const { test, key } = event.target.closest("button")?.dataset ?? {};
  if (test) showTest(test);
  if (key) {
    showMonth(key);
    panel.scrollIntoView({ block: "nearest", behavior: "smooth" });
  }
});
addEventListener("resize", () => redraw());
showTest(board.querySelector("[data-test]").dataset.test);
showMonth(data.first);
