// The scatter plot, the parallel coordinates and the convergence plot.
const hasWebGl = Boolean(document.createElement("canvas").getContext("webgl"));
const rangeOf = (values) => values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);

function showScatter(view, passing, best, open) {
  const [x, y, colour] = view.isSolid ? objectiveNames : [view.x, view.y, view.colour];
  const type = view.isSolid ? "scatter3d" : hasWebGl && front.id.length > 1500 ? "scattergl" : "scatter";
  const shrink = view.isSolid ? 0.5 : 1;
  const points = (name, pick, marker, more = {}) => ({
    type, name, mode: "markers", x: pick(x), y: pick(y), ...(view.isSolid && { z: pick(colour) }),
    marker: { ...marker, size: marker.size * shrink }, hoverinfo: "name", unselected: { marker: { opacity: 1 } }, ...more,
  });
  const ofRows = (name, rows, marker, more) => points(name, (column) => rows.map((row) => front[column][row]), marker, {
    customdata: rows, text: rows.map((row) => front.id[row]), hoverinfo: undefined,
    hovertemplate: `Design %{text}<br>${literal(titleOf(x))}: %{x:,.5~r}<br>${literal(titleOf(y))}: %{y:,.5~r}<extra></extra>`, ...more,
  });
  const kept = new Set(passing), [cmin, cmax] = rangeOf(front[view.colour]);
  const colourbar = { title: { text: literal(titleOf(view.colour)), side: "right" }, thickness: 12 };
  const traces = [];
  if (view.showsOthers && run.others[x] && run.others[y]) traces.push(points("Dominated", (name) => run.others[name], { color: "#D8DDE1", size: 4 }));
  traces.push(
    ofRows("Outside your limits", rowsOfFront.filter((row) => !kept.has(row)), { color: COLOURS.grey, size: 7, symbol: "circle-open" }),
    ofRows("Front", passing, { size: 9, color: passing.map((row) => front[view.colour][row]), colorscale: "Viridis", cmin, cmax, colorbar: colourbar }),
  );
  for (const [label, mark] of Object.entries(run.marks)) {
    const look = label === "Baseline" ? {} : { mode: "markers+text", text: [literal(label)], textposition: "bottom center", showlegend: false, cliponaxis: false };
    traces.push(points(literal(label), (name) => [mark[name]], { color: "black", size: label === "Baseline" ? 11 : 15, symbol: label === "Baseline" ? "diamond" : "square-open" }, look));
  }
  if (open !== best) traces.push(ofRows("On the sheet", [open], { color: "black", size: 17, symbol: "circle-open" }));
  if (best !== undefined) traces.push(ofRows("Recommended", [best], { color: COLOURS.red, size: 19, symbol: view.isSolid ? "circle" : "star", line: { color: "white", width: 1 } }));
  const axes = { xaxis: axisOf(titleOf(x)), yaxis: axisOf(titleOf(y)) };
  const frame = view.isSolid ? { scene: { ...axes, zaxis: axisOf(titleOf(colour)), aspectmode: "cube", camera: { eye: { x: 1.8, y: -1.8, z: 0.8 }, center: { x: 0, y: 0, z: -0.15 } } } } : { ...axes, dragmode: "select", selections: [] };
  return draw(byId("scatter"), traces, { height: 500, hovermode: "closest", uirevision: `${x} ${y}`, selectionrevision: Math.random(), legend: { orientation: "h", y: 1.02, yanchor: "bottom" }, ...frame });
}

/** An axis for each variable and objective. A choice is drawn by its position among the choices. */
const parallelAxes = mainNames.map((name) => {
  const choices = isNumeric(name) ? null : [...new Set(front[name])];
  const values = choices ? front[name].map((value) => choices.indexOf(value)) : front[name];
  let [low, high] = rangeOf(values);
  const bounds = run.variables.find((each) => each.name === name && each.kind !== "choice");
  if (bounds) [low, high] = [bounds.low, bounds.high];
  const pad = high - low > 1e-9 * Math.abs(high) ? 0.01 * (high - low) : Math.abs(high) * 0.05 || 1;
  return { name, choices, values, range: [low - pad, high + pad] };
});

function showParallel(view, rangeFor) {
  const holder = byId("parallel");
  if (!hasWebGl) return holder.replaceChildren(element("p", { class: "hint" }, "Parallel coordinates need WebGL, which this browser lacks."));
  holder.style.minWidth = `${95 * parallelAxes.length}px`;
  const dimensions = parallelAxes.map(({ name, choices, values, range }) => ({
    label: "", values, range, multiselect: false, constraintrange: rangeFor(name, choices, range),
    ...(choices ? { tickvals: choices.map((_, position) => position), ticktext: choices.map(literal) } : { tickformat: range[1] >= 1e5 ? ".3~s" : ".4~r" }),
  }));
  const annotations = parallelAxes.map(({ name }, position) => ({
    x: position / Math.max(parallelAxes.length - 1, 1), y: 1, xref: "paper", yref: "paper", xanchor: "center", yanchor: "bottom", yshift: 8, showarrow: false,
    text: titleOf(name).match(/\S.{0,12}(?=\s|$)|\S+/g).map(literal).join("<br>"),
  }));
  const trace = { type: "parcoords", dimensions, line: { color: front[view.colour], colorscale: "Viridis" }, rangefont: { size: 1, color: "rgba(0,0,0,0)" }, tickfont: { size: 11 } };
  return draw(holder, [trace], { height: 380, margin: { l: 60, r: 60, t: 80, b: 16 }, annotations });
}

function showConvergence() {
  const traces = run.seeds.map(({ seed, history }) => ({
    x: history.evaluations, y: history.hypervolume, name: `Seed ${seed}`, mode: "lines+markers",
    marker: { size: history.stage.map((stage) => (stage === "refine" ? 8 : 0)) },
  }));
  const xaxis = { ...axisOf("Evaluations [-]; dots mark refinement"), type: "log", dtick: "D2", minorloglabels: "complete" };
  const colorway = [COLOURS.blue, "#E69F00", "#009E73", COLOURS.red, "#CC79A7"];
  return draw(byId("convergence"), traces, { height: 290, colorway, xaxis, yaxis: axisOf("Hypervolume so far [-]") });
}
