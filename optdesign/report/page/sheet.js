// What is shown of one design: the answer at the top, and the sheet.
function notesOn(design) {
  const flags = design.range_flags.split("; ").filter(Boolean);
  const remarks = Object.entries(run.remarks).filter(([, ids]) => ids.includes(design.id));
  return [...flags.map((method) => `Outside the range of ${method} (${run.ranges[method]}).`), ...remarks.map(([text]) => text)];
}

function againstBaseline(design, name) {
  if (!baseline || !baseline[name]) return "";
  const change = (100 * (design[name] - baseline[name])) / Math.abs(baseline[name]);
  return Math.abs(change) < 0.05 ? "the same" : `${Math.abs(change).toFixed(1)}% ${change > 0 ? "more" : "less"}`;
}

function showAnswer(row, how) {
  const isEmpty = row === undefined;
  for (const id of ["cards", "dimensions", "answer-drawing", "design-notes"]) byId(id).hidden = isEmpty;
  byId("headline").textContent = isEmpty ? "No design passes your limits" : `Recommended: design ${front.id[row]}`;
  if (isEmpty) return byId("verdict").replaceChildren("Widen a limit, or press Reset.");
  const design = designAt(row);
  const changes = objectiveNames.filter((name) => againstBaseline(design, name))
    .map((name) => `${againstBaseline(design, name)} ${lowered(quantity(name).label)}`);
  byId("verdict").textContent = how + (changes.length ? ` Against the baseline it has ${new Intl.ListFormat("en-GB").format(changes)}.` : "");
  byId("cards").replaceChildren(...run.objectives.map(({ name, sense }) => element("div", {},
    `${quantity(name).label} (${sense === "min" ? "less" : "more"} is better)`,
    element("b", {}, withUnit(name, design[name])),
    baseline ? `Baseline: ${withUnit(name, baseline[name])}` : "")));
  const cells = (name) => [titleOf(name), design[name], ...(baseline ? [baseline[name]] : [])];
  fillTable("dimensions", ["", "Recommended", ...(baseline ? ["Baseline"] : [])], run.variables.map(({ name }) => cells(name)));
  byId("answer-drawing").replaceChildren(...(isDrawable(design) ? [sectionDrawing(design, 600)] : []));
  fillList("design-notes", notesOn(design));
}

function worthsOf(design) {
  const held = run.holding.id.flatMap((id, position) => (id === design.id ? [position] : []));
  return held.map((position) => {
    const { name, side, value, step } = run.relaxations[run.holding.limit[position]];
    const slopes = run.objectives.map((each) => [each, run.holding[`worth_${each.name}`][position]]);
    const effects = slopes.filter(([, slope]) => slope > 0).map(([each, slope]) =>
      `${withUnit(each.name, slope * step, 2)} ${each.sense === "min" ? "less" : "more"} ${lowered(quantity(each.name).label)}`);
    const relaxed = withUnit(name, value + (side === "max" ? step : -step), 6);
    const none = slopes.some(([, slope]) => slope === null) ? "no finite slope" : "no gain by itself";
    return `${quantity(name).label} ${side === "max" ? "up" : "down"} to ${relaxed} in place of ${readable(value, 6)}: ${effects.join(", or ") || none}.`;
  });
}

function showCharts(design, row) {
  const charts = Object.entries(run.breakdowns).map(([title, allNames]) => {
    const names = allNames.filter((name) => Math.abs(design[name]) > 0);
    const bars = { type: "bar", orientation: "h", x: names.map((name) => design[name]), y: names.map((name) => literal(quantity(name).label)), marker: { color: COLOURS.blue } };
    return [[bars], { xaxis: axisOf(`${title} [${quantity(allNames[0]).unit}]`), yaxis: { automargin: true, autorange: "reversed", ticksuffix: " " } }];
  });
  if (run.speedCurves) {
    const { speed, power, shares, powers } = run.speedCurves;
    const curve = { x: shares.map((share) => share * design[speed]), y: powers[row], mode: "lines", line: { color: COLOURS.blue }, name: "" };
    const service = { x: [design[speed]], y: [design[power]], mode: "markers", marker: { color: COLOURS.red, size: 10 }, name: "In service" };
    charts.push([[curve, service], { xaxis: axisOf(titleOf(speed)), yaxis: axisOf(titleOf(power)) }]);
  }
  const holder = byId("charts");
  while (holder.children.length < charts.length) holder.append(element("div"));
  charts.forEach(([traces, layout], position) => draw(holder.children[position], traces, { height: 270, showlegend: false, ...layout }));
}

function showSheet(row) {
  const design = designAt(row), binding = design.binding_limits.split("; ");
  byId("sheet-title").textContent = `Design ${design.id}`;
  fillList("sheet-notes", [...notesOn(design), ...(design.converged ? [] : ["This design is not shown to be locally optimal."])]);
  const width = Math.max(byId("drawings").clientWidth, 700);
  byId("drawings").replaceChildren(...(isDrawable(design) ? [sectionDrawing(design, width), profileDrawing(design, width)] : []));
  showCharts(design, row);
  const isBinding = ({ name, side }) => binding.some((text) => text.startsWith(`${name} ${side === "min" ? ">=" : "<="}`));
  fillTable("margins", ["", "Value", "Limit", "To spare"], run.limits.map((limit) => {
    const value = Math.abs(design[limit.name]) < 1e-5 && isBinding(limit) ? 0 : design[limit.name];
    const spare = isBinding(limit) ? "on the limit" : (limit.side === "min" ? 1 : -1) * (value - limit.value);
    return [titleOf(limit.name), value, `${limit.side === "min" ? "≥" : "≤"} ${readable(limit.value)}`, spare];
  }), (position) => (isBinding(run.limits[position]) ? "binding" : undefined));
  const worths = worthsOf(design);
  fillList("worths", worths.length ? worths : ["No limit or bound is recorded as holding it."]);
  fillTable("outputs", ["", "Value", "Name"], Object.keys(front).map((name) => [titleOf(name), design[name], name]));
}

function showPinned(rows) {
  byId("pinned").hidden = !rows.length;
  const designs = [...rows.map(designAt), ...(baseline ? [baseline] : [])];
  const header = designs.map((design) => (design.id ? `Design ${design.id}` : "Baseline"));
  const names = [...mainNames, "range_flags"];
  fillTable("comparison", ["", ...header], names.map((name) => [name in run.quantities ? titleOf(name) : name, ...designs.map((design) => design[name])]));
}
