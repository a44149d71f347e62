// The page's state, and the controls that change it. Every view is redrawn from this state.
const METHODS = {
  knee: ["the knee", "It is the knee of the front: the design nearest to the best value of every objective."],
  weights: ["weighted sum", "It has the best weighted sum of the objectives."],
  topsis: ["TOPSIS", "It ranks first by TOPSIS."],
  ...Object.fromEntries(objectiveNames.map((name) => [`best:${name}`, [`best ${lowered(quantity(name).label)}`, `It is the best in ${lowered(quantity(name).label)}.`]])),
  ...(run.studyScores && { [run.select.method]: [`the study's ${run.select.method}`, `It ranks first by the study's method, ${run.select.method}.`] }),
};
const ROWS_A_PAGE = 100;

const studyChoice = () => ({
  method: run.select.method === "best" ? `best:${run.select.objective ?? objectiveNames[0]}` : run.select.method,
  weights: objectiveNames.map((name) => run.select.weights[name] ?? 1),
  conditions: [...run.conditions],
});
let choice = studyChoice();
let ranked = [];
const varies = (name) => isNumeric(name) && new Set(front[name].map((value) => readable(value))).size > 1;
const firstVariable = mainNames.find((name) => !objectiveNames.includes(name) && varies(name)) ?? objectiveNames[0];
const view = {
  x: objectiveNames.length > 1 ? objectiveNames[0] : firstVariable,
  y: objectiveNames[1] ?? objectiveNames[0],
  colour: objectiveNames[2] ?? firstVariable,
  isSolid: false, showsOthers: false, clicked: undefined, pinned: [],
  sortBy: "id", descending: false, rowsShown: ROWS_A_PAGE, filtered: [...objectiveNames],
};
const openRow = () => view.clicked ?? ranked[0] ?? run.recommended;

const limitOf = (name, operator) => choice.conditions.find((each) => each.name === name && each.operator === operator)?.value;

function setLimit(name, operator, value) {
  choice.conditions = choice.conditions.filter((each) => each.name !== name || each.operator !== operator);
  if (Number.isFinite(value)) choice.conditions.push({ name, operator, value });
}

/** A brushed range, rounded so that the command stays short. No range clears the limits. */
function setRange(name, range) {
  const [low, high] = rangeOf(front[name]);
  const digits = Math.max(0, Math.min(12, 3 - Math.floor(Math.log10(high - low || 1))));
  const [from, to] = (range ? rangeOf(range) : [NaN, NaN]).map((value) => Number(value.toFixed(digits)));
  setLimit(name, ">=", from);
  setLimit(name, "<=", to);
}

function brushedRange(name, choices, [low, high]) {
  if (choices) {
    const left = choices.flatMap((value, position) => (choice.conditions.some((each) => each.name === name && !COMPARISONS[each.operator](value, each.value)) ? [] : [position]));
    return left.length && left.length < choices.length ? [left[0] - 0.1, left.at(-1) + 0.1] : undefined;
  }
  const [from, to] = [limitOf(name, ">="), limitOf(name, "<=")];
  return from === undefined && to === undefined ? undefined : [from ?? low, to ?? high];
}

function showControls() {
  byId("method").value = choice.method;
  objectiveNames.forEach((_, position) => {
    const slider = byId("weights").querySelectorAll("input")[position];
    slider.max = Math.max(5, ...choice.weights);
    slider.value = slider.previousSibling.value = choice.weights[position];
  });
  view.filtered = [...new Set([...view.filtered, ...choice.conditions.map((each) => each.name).filter(isNumeric)])];
  const holder = byId("filters");
  for (const name of view.filtered.slice(holder.children.length)) {
    const box = (operator, word, end) => element("input", {
      type: "number", step: "any", placeholder: `${word} ${readable(end)}`, "aria-label": `${word} ${name}`, "data-name": name, "data-operator": operator,
      oninput: (event) => { setLimit(name, operator, event.target.valueAsNumber); update(); },
    });
    const [low, high] = rangeOf(front[name]);
    holder.append(element("div", { class: "filter" }, titleOf(name), element("div", {}, box(">=", "from", low), box("<=", "to", high))));
  }
  for (const box of holder.querySelectorAll("input")) {
    const value = limitOf(box.dataset.name, box.dataset.operator);
    if (box !== document.activeElement || (value !== undefined && value !== box.valueAsNumber)) box.value = value ?? "";
  }
  byId("count").textContent = `${ranked.length} of ${front.id.length} designs pass`;
  byId("command").textContent = commandFor(choice);
}

function showTable() {
  const names = ["id", ...mainNames], column = front[view.sortBy], sign = view.descending ? -1 : 1;
  const rows = [...ranked].sort((a, b) => sign * ((column[a] > column[b]) - (column[a] < column[b])) || a - b);
  const heading = (name) => element("th", {
    tabindex: 0, "aria-sort": name !== view.sortBy ? undefined : view.descending ? "descending" : "ascending",
    onclick: () => { view.descending = name === view.sortBy && !view.descending; view.sortBy = name; showTable(); },
    onkeydown: (event) => event.key === "Enter" && event.target.click(),
  }, name === "id" ? "Design" : titleOf(name));
  const pinBox = (row) => element("input", {
    type: "checkbox", "aria-label": `Pin design ${front.id[row]}`, checked: view.pinned.includes(row) ? "" : undefined,
    onclick: (event) => { event.stopPropagation(); togglePin(row); },
  });
  const line = (row) => element("tr", { class: `${row === ranked[0] ? "recommended" : ""} ${row === openRow() ? "open" : ""}`, onclick: () => openSheet(row) },
    ...names.map((name) => element("td", {}, readable(front[name][row]))), element("td", {}, pinBox(row)));
  byId("designs").replaceChildren(
    element("thead", {}, element("tr", {}, ...names.map(heading), element("th", {}, "Pin"))),
    element("tbody", {}, ...rows.slice(0, view.rowsShown).map(line)),
  );
  byId("more").hidden = rows.length <= view.rowsShown;
  byId("download").textContent = view.pinned.length ? `Download the ${view.pinned.length} pinned as CSV` : `Download these ${rows.length} as CSV`;
  byId("pin").textContent = view.pinned.includes(openRow()) ? "Unpin" : "Pin to compare";
}

let rowOnSheet;
function update({ brushing = false } = {}) {
  ranked = rankedRows(choice);
  const limited = choice.conditions.length ? " Your limits apply." : "";
  showAnswer(ranked[0], (front.id.length > 1 ? METHODS[choice.method][1] : "It is the best design found.") + limited);
  showControls();
  showTable();
  if (rowOnSheet !== openRow()) showSheet((rowOnSheet = openRow()));
  if (front.id.length === 1) return Promise.resolve();
  const drawn = [showScatter(view, ranked, ranked[0], openRow())];
  // Redrawing the parallel coordinates is the slowest step, and a slider does not change them.
  const state = JSON.stringify([choice.conditions, view.colour]);
  if (!brushing && state !== view.parallelState) drawn.push(showParallel(view, brushedRange));
  view.parallelState = state;
  return Promise.all(drawn);
}

function openSheet(row) {
  view.clicked = row;
  update();
  byId("sheet").scrollIntoView({ behavior: "smooth" });
}

function togglePin(row) {
  view.pinned = view.pinned.includes(row) ? view.pinned.filter((other) => other !== row) : [...view.pinned, row];
  showPinned(view.pinned);
  showTable();
}

function download() {
  // A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
  const cell = (value) => (typeof value === "string" ? `"${value.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"` : value ?? "");
  const names = Object.keys(front), rows = view.pinned.length ? view.pinned : ranked;
  const lines = [names, ...rows.map((row) => names.map((name) => front[name][row]))].map((line) => line.map(cell).join(","));
  const href = URL.createObjectURL(new Blob([`\ufeff${lines.join("\r\n")}\r\n`], { type: "text/csv" }));
  element("a", { href, download: `${run.name}-shortlist.csv` }).click();
}

function addControls() {
  const options = (entries) => entries.map(([value, text]) => element("option", { value }, text));
  const on = (id, type, change) => byId(id).addEventListener(type, (event) => { change(event.target); update(); });
  const named = numericNames.map((name) => [name, titleOf(name)]);
  byId("method").append(...options(Object.entries(METHODS).map(([value, [text]]) => [value, text])));
  on("method", "change", ({ value }) => { choice.method = value; view.clicked = undefined; });
  byId("weights").append(...objectiveNames.map((name, position) => element("label", {}, quantity(name).label, element("output"), element("input", {
    type: "range", min: 0, max: 5, step: 0.1, "aria-label": `Weight of ${name}`,
    oninput: (event) => {
      const weights = choice.weights.map((weight, i) => (i === position ? event.target.valueAsNumber : weight));
      if (sum(weights) > 0) choice.weights = weights;
      if (choice.method !== "topsis") choice.method = "weights";
      view.clicked = undefined;
      update();
    },
  }))));
  byId("add-filter").append(...options([["", "…"], ...named]));
  on("add-filter", "change", (menu) => { if (menu.value) view.filtered.push(menu.value); menu.value = ""; });
  for (const axis of ["x", "y", "colour"]) {
    byId(axis).append(...options(named));
    byId(axis).value = view[axis];
    on(axis, "change", ({ value }) => { view[axis] = value; });
  }
  byId("solid-choice").hidden = objectiveNames.length !== 3 || !hasWebGl;
  on("solid", "change", ({ checked }) => { view.isSolid = byId("x").disabled = byId("y").disabled = checked; });
  on("others", "change", ({ checked }) => { view.showsOthers = checked; });
  on("reset", "click", () => { choice = studyChoice(); view.clicked = undefined; });
  on("more", "click", () => { view.rowsShown += 5 * ROWS_A_PAGE; });
  byId("download").addEventListener("click", download);
  byId("pin").addEventListener("click", () => togglePin(openRow()));
}

function linkPlots() {
  byId("scatter").on("plotly_click", ({ points }) => {
    const row = points[0].customdata;
    if (row !== undefined && row !== view.clicked) setTimeout(() => openSheet(row));
  });
  byId("scatter").on("plotly_selected", (box) => {
    if (!box?.range) return;
    setRange(view.x, box.range.x);
    setRange(view.y, box.range.y);
    setTimeout(update);
  });
  byId("parallel").on?.("plotly_restyle", ([changes]) => {
    for (const [key, value] of Object.entries(changes)) {
      const { name, choices } = parallelAxes[key.match(/^dimensions\[(\d+)\]\.constraintrange$/)?.[1]] ?? {};
      const range = value?.flat(2).filter(Number.isFinite);
      if (choices) {
        const [from, to] = range?.length ? rangeOf(range) : [-Infinity, Infinity];
        const dropped = choices.filter((_, position) => position < from || position > to);
        choice.conditions = [...choice.conditions.filter((each) => each.name !== name), ...dropped.map((value) => ({ name, operator: "!=", value }))];
      } else if (name) setRange(name, range?.length ? range : undefined);
    }
    update({ brushing: true });
  });
}

addControls();
byId("explore").hidden = front.id.length === 1;
Promise.all([update(), showConvergence()]).then(() => {
  if (front.id.length > 1) linkPlots();
  document.body.dataset.ready = "true";
});

// Plots are drawn to the screen's width, so they are drawn again to the paper's.
for (const [type, width] of [["beforeprint", "700px"], ["afterprint", ""]]) {
  addEventListener(type, () => {
    document.body.style.width = width;
    byId("explore").querySelector(".beside").style.display = width && "block";
    for (const grid of document.querySelectorAll(".pair")) grid.style.display = width && "block";
    for (const plot of document.querySelectorAll(".js-plotly-plot:not(#parallel)")) Plotly.relayout(plot, { width: width ? plot.clientWidth : null, autosize: !width });
  });
}
