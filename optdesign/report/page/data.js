// The run's data, and the small helpers that every part of the page uses.
const run = JSON.parse(document.getElementById("run").textContent);
const front = run.front;
const rowsOfFront = front.id.map((_, row) => row);
const objectiveNames = run.objectives.map((each) => each.name);
const mainNames = [...new Set([...run.variables.map((each) => each.name), ...objectiveNames])];
const isNumeric = (name) => typeof front[name].find((value) => value !== null) === "number";
const numericNames = Object.keys(front).filter((name) => name !== "id" && isNumeric(name));
const baseline = run.marks.Baseline;
const COLOURS = { blue: "#0072B2", red: "#D55E00", grey: "#C3CAD0", water: "#D5EAF7", ink: "#1D252C" };

const byId = (id) => document.getElementById(id);
const quantity = (name) => run.quantities[name] || { label: name, unit: "" };
const titleOf = (name) => `${quantity(name).label} [${quantity(name).unit || "-"}]`;
const lowered = (text) => (/^.[A-Z/]/.test(text) ? text : text.charAt(0).toLowerCase() + text.slice(1));

/** A design's outputs, over the study's fixed inputs. */
function designAt(row) {
  const own = Object.entries(front).map(([name, column]) => [name, column[row]]);
  return { ...run.inputs, ...Object.fromEntries(own) };
}

const formats = new Map();
function readable(value, digits = 4) {
  if (typeof value !== "number") return value === null || value === undefined ? "-" : String(value);
  const key = Math.abs(value) >= 10 ** digits ? 0 : digits;
  if (!formats.has(key)) {
    const options = key ? { maximumSignificantDigits: key } : { maximumFractionDigits: 0 };
    formats.set(key, new Intl.NumberFormat("en", options));
  }
  return value && Math.abs(value) < 1e-4 ? value.toExponential(2) : formats.get(key).format(value + 0);
}

const withUnit = (name, value, digits) => `${readable(value, digits)} ${quantity(name).unit}`.trim();

/** Children that are text stay text: nothing on this page is ever parsed as HTML. */
function element(tag, attributes = {}, ...children) {
  const isDrawn = ["svg", "path", "line", "text", "ellipse"].includes(tag);
  const made = isDrawn ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) made.addEventListener(name.slice(2), value);
    else if (value !== undefined) made.setAttribute(name, value);
  }
  made.append(...children);
  return made;
}

function fillTable(id, header, rows, classOf = () => undefined) {
  const line = (tag, cells, style) => element("tr", { class: style }, ...cells.map((cell) => element(tag, {}, readable(cell))));
  byId(id).replaceChildren(
    element("thead", {}, line("th", header)),
    element("tbody", {}, ...rows.map((cells, position) => line("td", cells, classOf(position)))),
  );
}

const fillList = (id, texts) => byId(id).replaceChildren(...texts.map((text) => element("li", {}, text)));

// Plotly reads a little HTML in its labels.
const literal = (text) => String(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll("%{", "% {");
const axisOf = (title) => ({ title: { text: literal(title), standoff: 8 }, automargin: true, zeroline: false, gridcolor: "#E8ECEF" });

function draw(target, traces, layout) {
  const common = { margin: { l: 60, r: 20, t: 30, b: 50 }, font: { family: "system-ui, sans-serif", size: 12, color: COLOURS.ink } };
  const config = { responsive: true, displaylogo: false, modeBarButtons: [["zoom2d", "select2d", "resetScale2d", "toImage"]] };
  return Plotly.react(target, traces, { ...common, ...layout }, target.id === "scatter" ? config : { responsive: true, displayModeBar: false });
}
