// The chart of the trade-off, with the named plans, today's plan and the other curve.

const hasChart = objectives.length > 1 && Boolean(LAST || own || other);
const curveSwatch = (isShown) => swatch(svg("path", { class: isShown ? "line" : "line other", d: "M0 8H30" }));
let spotOf = null; // where a plan is on the chart, in pixels
let cornerSpots = [];

// Figures are taken from the first corner's exactly, as floats could lose a small range of large totals.
const chartOrigin = objectives.map((_, axis) => comparedAs[axis].of(curve.pointAt(atCorner(0))));
const offsetsOf = (plan) => chartOrigin.map((origin, axis) => toNumber(minus(comparedAs[axis].of(plan), origin)));
const [ownOffsets, otherOffsets] = [curve, other].map((each) =>
  each?.corners.map((totals) => offsetsOf({ totals, shipped: each.shipped })) ?? []);

function ticks(low, high, most) {
  const power = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = power * [1, 2, 5, 10, 20].find((factor) => (high - low) / (factor * power) <= most);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, at) => (first + at) * step);
}

function scaleOf(axis, count) {
  const ends = [ownOffsets, otherOffsets].flatMap((line) => [line[0], line.at(-1)]);
  const offsets = [...ends, own && offsetsOf(own)].filter(Boolean).map((each) => each[axis]);
  const [origin, least, greatest] = [toNumber(chartOrigin[axis]), Math.min(...offsets), Math.max(...offsets)];
  const margin = (greatest - least) * (axis ? 0.11 : 0.06) || Math.abs(origin) / 10 || 1;
  const [low, high] = [least - margin, greatest + margin];
  const values = origin + low < origin + high ? ticks(origin + low, origin + high, count) : [];
  const isBrief = new Set(values.map(brief)).size === values.length;
  const share = (offset) => (offset - low) / (high - low);
  return { share, marks: values.map((value) => [isBrief ? brief(value) : readable(value), share(value - origin)]) };
}

function keepOff(room, line) {
  let [lastX, lastY] = line[0] ?? [];
  for (const [x, y] of line) {
    const steps = Math.floor(Math.hypot(x - lastX, y - lastY) / 3);
    for (let step = 1; step <= steps; step++) {
      room.take(squareAt([lastX + ((x - lastX) * step) / steps, lastY + ((y - lastY) * step) / steps], 2));
    }
    if (steps) [lastX, lastY] = [x, y];
  }
}

function drawChart(width, height) {
  const [across, up] = [scaleOf(0, width < 400 ? 5 : 7), scaleOf(1, 6)];
  const [left, top, floor] = [Math.max(12, ...up.marks.map(([text]) => textWidth(text))) + 8, 22, height - 38];
  const [xAt, yAt] = [(share) => left + share * (width - left), (share) => floor - share * (floor - top)];
  const place = ([x, y]) => [xAt(across.share(x)), yAt(up.share(y))];
  const otherSpots = otherOffsets.map(place);
  spotOf = (plan) => place(offsetsOf(plan));
  cornerSpots = ownOffsets.map(place);

  // The ends have least room, so they choose first.
  const named = [...new Set([choices.at(-1), ...choices])].map(({ name, position }) => ({ name, spot: cornerSpots[position.corner] }));
  if (own) named.unshift({ name: own.broken.length ? "Today (breaks rules)" : "Today", spot: spotOf(own), kind: "today" });
  const [room, margins] = [new Room([left, top - 4, width, floor]), new Room([0, 0, width, height])];
  for (const line of [cornerSpots, otherSpots]) keepOff(room, line);
  for (const { spot } of named) room.take(squareAt(spot, 6));
  for (const spot of other ? [otherSpots[0], otherSpots.at(-1)] : []) room.take(squareAt(spot, 12));
  const sides = [[1, -1], ...AROUND];
  const axisText = (text, spot, side) => labelTexts(margins.label([text], spot, [side], 3), "axis");
  const titles = comparedAs.slice(0, 2).map(({ label, unit }) => shortened(withUnit(capital(label), unit), width - left - 10));
  const dots = (spots, kind) => spots.map(([cx, cy]) => svg("circle", { class: kind, cx, cy, r: 4 }));
  const saved = savings.map(({ position }) => spotOf(curve.pointAt(position)));

  filled(byId("curve"), { viewBox: `0 0 ${width} ${height}` }).replaceChildren(
    ...axisText(titles[0], [(left + width) / 2, height - 1], NORTH),
    ...axisText(titles[1], [-3, 8], EAST),
    ...across.marks.flatMap(([text, share]) =>
      [svg("path", { class: "grid", d: `M${xAt(share)} ${top}V${floor}` }), ...axisText(text, [xAt(share), floor], SOUTH)]),
    ...up.marks.flatMap(([text, share]) =>
      [svg("path", { class: "grid", d: `M${left} ${yAt(share)}H${width}` }), ...axisText(text, [left - 1, yAt(share)], WEST)]),
    ...saved.map((spot) => svg("path", { class: "saving", d: `M${named[0].spot}L${spot}` })),
    ...(other ? [svg("polyline", { class: "line other", points: otherSpots.join(" ") })] : []),
    ...dots(other ? [otherSpots[0], otherSpots.at(-1)] : [], "end other"),
    svg("polyline", { class: "line", points: cornerSpots.join(" ") }),
    svg("g", { id: "corners" }, ...dots(LAST < 60 ? cornerSpots : [], "corner")),
    ...dots(choices.map(({ position }) => cornerSpots[position.corner]), "end"),
    ...(other ? [svg("circle", { id: "match", r: 6 })] : []),
    svg("circle", { id: "marker", r: 8 }),
    ...(own ? [svg("path", { id: "today-marker", d: `M${named[0].spot}m0-7 7 7-7 7-7-7z` })] : []),
    ...named.flatMap(({ name, spot, kind }) =>
      labelTexts([11, 18, 26, 36].reduce((found, gap) => found ?? room.label([name], spot, sides, gap), null), `name ${kind ?? ""}`)),
  );
}

function showMarkers({ corner, share }, plan, match) {
  for (const [id, each] of [["marker", plan], ["match", match]]) {
    const [cx, cy] = each ? spotOf(each) : [];
    if (each) filled(byId(id), { cx, cy });
  }
  const spoken = objectives.map((_, axis) => `${leads[axis].label} ${leadOf(axis, plan)}`).join(", ");
  filled(byId("curve"), { "aria-valuemax": LAST, "aria-valuenow": corner + toNumber(share), "aria-valuetext": spoken });
}

// The point of the curve nearest to the pointer; close to a corner, that corner.
function nearest(event) {
  const box = byId("curve").getBoundingClientRect();
  const [x, y] = [event.clientX - box.left, event.clientY - box.top];
  let closest = { distance: Infinity, corner: 0, share: 0, length: 0 };
  cornerSpots.slice(0, -1).forEach(([x0, y0], corner) => {
    const [dx, dy] = [cornerSpots[corner + 1][0] - x0, cornerSpots[corner + 1][1] - y0];
    const length = Math.hypot(dx, dy) || 1;
    const share = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / length ** 2));
    const distance = Math.hypot(x0 + share * dx - x, y0 + share * dy - y);
    if (distance < closest.distance) closest = { distance, corner, share, length };
  });
  const { corner, share, length } = closest;
  const snaps = Math.min(share, 1 - share) * length < 4;
  return between(corner, [BigInt(Math.round(100 * (snaps ? Math.round(share) : share))), 100n]);
}
