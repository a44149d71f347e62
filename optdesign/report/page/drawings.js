// The ship to scale, in section and in profile. Coordinates are metres, with y up from the water.
function canvas(left, right, bottom, top, caption, width) {
  const scale = Math.min((width - 20) / (right - left), 230 / (top - bottom));
  const x = (metres) => width / 2 + (metres - (left + right) / 2) * scale;
  const y = (metres) => 24 + (top - metres) * scale;
  const svg = element("svg", { class: "drawing", viewBox: `0 0 ${width} ${y(bottom) + 52}`, role: "img", "aria-label": caption });
  const label = (px, py, text) => svg.append(element("text", { x: px, y: py, "text-anchor": "middle", fill: COLOURS.ink }, text));
  return {
    svg,
    shape(points, fill, stroke = "none") {
      svg.append(element("path", { d: `M${points.map(([a, b]) => `${x(a)},${y(b)}`).join("L")}Z`, fill, stroke }));
    },
    level(from, to, height) {
      svg.append(element("line", { x1: x(from), x2: x(to), y1: y(height), y2: y(height), stroke: COLOURS.blue, "stroke-dasharray": "5 4" }));
    },
    propeller(at, height, diameter) {
      svg.append(element("ellipse", { cx: x(at), cy: y(height), rx: 2.5, ry: (diameter / 2) * scale, fill: COLOURS.red }));
    },
    captions(above, ...below) {
      label(width / 2, 14, above);
      below.forEach((text, line) => label(width / 2, y(bottom) + 20 + 18 * line, text));
    },
  };
}

const metres = (value) => `${readable(value, 3)} m`;
const isDrawable = (d) => run.isShip && [d.length_m, d.beam_m, d.draught_m, d.depth_m].every((size) => size > 0);

function sectionDrawing(d, width) {
  const half = (d.formation_beam_m ?? d.beam_m) / 2, sinkage = d.sinkage_m ?? 0;
  const keel = -d.draught_m - sinkage, deck = keel + d.depth_m;
  const hasCanal = d.bottom_width_m > 0 && d.water_depth_m > 0;
  const depth = hasCanal ? d.water_depth_m : 1.3 * d.draught_m, land = d.bank_height_m ?? 0;
  // A wide river is cut off, so that the ship stays large enough to see.
  const isCut = !hasCanal || d.bottom_width_m > 16 * half;
  const bank = (height) => (isCut ? 3 * half : d.bottom_width_m / 2 + (d.built_bank_slope ?? d.bank_slope) * (depth + height));
  const edge = bank(land) + (isCut ? 0 : 2), top = Math.max(deck + (d.coaming_height_m ?? 0), land);
  const sheet = canvas(-edge, edge, -depth - 0.5, top, "Cross-section, to scale", width);
  const cut = (height) => [[-bank(height), height], [-bank(-depth), -depth], [bank(-depth), -depth], [bank(height), height]];
  if (hasCanal) {
    const rim = isCut ? -depth : land;
    sheet.shape([[-edge, rim], ...cut(rim), [edge, rim], [edge, -depth - 0.5], [-edge, -depth - 0.5]], "#D9CDB8");
  }
  sheet.shape(cut(isCut ? 0 : -sinkage), COLOURS.water);
  sheet.level(-bank(0), bank(0), 0);
  const bilge = Math.min(0.15 * d.draught_m, 0.2 * half);
  sheet.shape([[-half, deck], [-half, keel + bilge], [bilge - half, keel], [half - bilge, keel], [half, keel + bilge], [half, deck]], "#4A5863");
  if (d.hold_length_m) {
    const hatch = deck + d.coaming_height_m, side = d.beam_m / 2 - 0.65, centre = d.beam_m / 2 - half;
    sheet.shape([[centre - side, hatch], [centre - side, keel + 0.5], [centre + side, keel + 0.5], [centre + side, hatch]], "#F3D9A4", "#4A5863");
  }
  const ship = `Beam ${readable(2 * half)} m, draught ${metres(d.draught_m)}`;
  if (!hasCanal) sheet.captions(`${ship}, depth ${metres(d.depth_m)}`);
  else {
    sheet.captions(
      `Surface ${metres(d.surface_width_m)}, bottom ${metres(d.bottom_width_m)}, depth ${metres(depth)}${isCut ? " (banks not shown)" : ""}`,
      ship,
      `Sinkage ${metres(sinkage)}, squat ${metres(d.squat_m)}, keel clearance ${metres(d.keel_clearance_m)}`,
    );
  }
  return sheet.svg;
}

function profileDrawing(d, width) {
  const length = d.length_m, keel = -d.draught_m, deck = keel + d.depth_m, top = deck + (d.coaming_height_m ?? 0);
  const overhang = d.tunnel_length_m ? d.overhang_m : 0.03 * length, run = d.tunnel_length_m ?? 0.12 * length;
  const roof = d.tunnel_length_m ? keel + 1.03 * d.propeller_diameter_m : 0.2 * keel;
  const sheet = canvas(-1, length + 1, 1.2 * keel, top, "Profile, to scale", width);
  sheet.shape([[-1, 0], [length + 1, 0], [length + 1, 1.2 * keel], [-1, 1.2 * keel]], COLOURS.water);
  const slope = [0, 0.2, 0.4, 0.6, 0.8, 1].map((share) => [overhang + share * run, roof + (keel - roof) * share * share * (3 - 2 * share)]);
  sheet.shape([[0, deck], [0, roof - 0.1], ...slope, [0.96 * length, keel], [0.99 * length, 0.6 * keel], [length, 0], [length, deck]], "#4A5863");
  const parts = [`Length ${readable(length)} m`];
  if (d.hold_length_m) {
    const aft = overhang + run, fore = aft + d.hold_length_m;
    sheet.shape([[aft, top], [aft, keel + 0.5], [fore, keel + 0.5], [fore, top]], "#F3D9A4", "#4A5863");
    sheet.propeller(overhang, keel + d.propeller_diameter_m / 2, d.propeller_diameter_m);
    parts.push(`tunnel ${metres(run)}`, `hold ${metres(d.hold_length_m)} and ${readable(d.hold_volume_m3)} m³`, `propellers ${metres(d.propeller_diameter_m)}`);
  }
  if (d.barges) parts.push(`pushing ${d.barges} barge${d.barges > 1 ? "s" : ""} (not drawn)`);
  sheet.level(-1, length + 1, 0);
  sheet.captions(parts.join(", "), "Main dimensions are to scale; the lines are a sketch.");
  return sheet.svg;
}
