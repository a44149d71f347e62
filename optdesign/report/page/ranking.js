// The same rules as optdesign/decide/ranking.py; a browser test holds the two together.
const sum = (values) => values.reduce((total, value) => total + value, 0);
const toTenPlaces = (value) => Math.round(value * 1e10) / 1e10;

function scoreOf(row, choice) {
  const scaled = run.scaled[row];
  const total = sum(choice.weights) || 1;
  const weights = choice.weights.map((weight) => weight / total);
  const distanceTo = (end) => Math.hypot(...scaled.map((value, i) => (value - end) * weights[i]));
  if (choice.method.startsWith("best:")) return scaled[objectiveNames.indexOf(choice.method.slice(5))];
  if (choice.method === "weights") return sum(scaled.map((value, i) => value * weights[i]));
  if (choice.method === "topsis") return distanceTo(0) / (distanceTo(0) + distanceTo(1));
  return choice.method === "knee" ? Math.hypot(...scaled) : run.studyScores[row];
}

const COMPARISONS = {
  "<=": (a, b) => a <= b, ">=": (a, b) => a >= b, "<": (a, b) => a < b,
  ">": (a, b) => a > b, "==": (a, b) => a === b, "!=": (a, b) => a !== b,
};

/** The rows that pass the conditions, best first. */
function rankedRows(choice) {
  const passes = (row) => choice.conditions.every((each) => COMPARISONS[each.operator](front[each.name][row], each.value));
  const keyed = rowsOfFront.filter(passes).map((row) => [toTenPlaces(scoreOf(row, choice)), toTenPlaces(sum(run.scaled[row])), row]);
  return keyed.sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]).map((key) => key[2]);
}

function commandFor(choice) {
  const quoted = (text) => {
    if (/^[\w./=:-]+$/.test(text)) return text;
    return /["$`\\]|!(?!=)/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
  };
  const words = ["optdesign", "select", run.folder, "--method", choice.method.split(":")[0]];
  if (choice.method.startsWith("best:")) words.push("--objective", choice.method.slice(5));
  if (["weights", "topsis"].includes(choice.method)) {
    objectiveNames.forEach((name, i) => words.push("--weight", `${name}=${choice.weights[i]}`));
  }
  for (const each of choice.conditions) words.push("--where", `${each.name} ${each.operator} ${each.value}`);
  // The study's own filters hold unless others are given.
  if (!choice.conditions.length && run.conditions.length) words.push("--where", "id >= 1");
  return words.map(quoted).join(" ");
}
