// The chart of the trade-off, with the named plans, today's plan and the other curve.

const hasChart = objectives.length > 1 && Boolean(LAST || own || other);
const CLOSE_UP = 30; // points
const lineClass = () => (offer === front && LAST ? "line beside" : "line");
const curveSwatch = (isShown) => swatch(svg("path", { class: isShown ? lineClass() : "line other", d: "M0 8H30" }));
let spotOf = null; // where a plan is on the chart, in pixels
let cornerSpots = [];
let pointSpots = [];
let charted = null; // the first and the last of the points that the chart is narrowed to

const chartedAs = other ? comparedAs : leads;
// Figures are taken from the first corner's exactly, as floats could lose a small range of large totals.
const chartOrigin = objectives.map((_, axis) => chartedAs[axis].of(curve.pointAt(atCorner(0))));
const offsetsOf = (plan) => chartOrigin.map((origin, axis) => toNumber(minus(chartedAs[axis].of(plan), origin)));
const [ownOffsets, otherOffsets] = [curve, other].map((each) =>
  each?.corners.map((_, corner) => offsetsOf(each.pointAt(each.at(corner)))) ?? []);
const pointOffsets = hasChart && front ? front.points.map((_, point) => offsetsOf(front.pointAt({ point }))) : [];

// A close-up stays where it is until the chosen point leaves it, so nothing shifts under the pointer.
function pointsToChart({ point }, isCloseUp) {
  if (offer !== front || !front.last) return null;
  if (!isCloseUp || front.last < CLOSE_UP) return isPartial ? [0, front.last] : null;
  if (charted && charted[1] - charted[0] === CLOSE_UP - 1 && charted[0] <= point && point <= charted[1]) return charted;
  const first = Math.max(0, Math.min(point - CLOSE_UP / 2, front.last + 1 - CLOSE_UP));
  return [first, first + CLOSE_UP - 1];
}

// The stretch of the curve that lies beside the points on the chart.
function chartedLine() {
  if (!charted) return ownOffsets;
  const [from, to] = [curve.within(1, front.points[charted[0]][1]), curve.within(0, front.points[charted[1]][0])];
  return [offsetsOf(curve.pointAt(from)), ...ownOffsets.slice(from.corner + 1, to.corner + 1), offsetsOf(curve.pointAt(to))];
}

// One path for each kind, those off the curve on top, with one mark for all the points that fall on a pixel.
function pointMarks(first) {
  const size = Math.max(3, Math.min(7, 45 / Math.sqrt(pointSpots.length)));
  return [true, false].map((isOn) => {
    const spots = pointSpots.filter((_, at) => front.onCurve[first + at] === isOn);
    const marks = new Map(spots.map((spot) => [Math.round(spot[0]) * 1e4 + Math.round(spot[1]), spot]));
    const d = [...marks.values()].map(([x, y]) => `M${x.toFixed(1)} ${y.toFixed(1)}h0`).join("");
    return svg("path", { class: `points ${isOn ? "on" : "off"}`, d, "stroke-width": isOn ? size : 0.85 * size });
  });
}

function ticks(low, high, most) {
  const power = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = power * [1, 2, 5, 10, 20].find((factor) => (high - low) / (factor * power) <= most);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, at) => (first + at) * step);
}

// Fits `offsets` from an `origin` to an axis with about `count` marks.
function scaleOf(axis, count, origin, offsets) {
  const [least, greatest] = [Math.min(...offsets), Math.max(...offsets)];
  const margin = (greatest - least) * (axis ? 0.11 : 0.06) || Math.abs(origin) / 10 || 1;
  const [low, high] = [least - margin, greatest + margin];
  const values = origin + low < origin + high ? ticks(origin + low, origin + high, count) : [];
  const isBrief = new Set(values.map(brief)).size === values.length;
  const share = (offset) => (offset - low) / (high - low);
  return { share, marks: values.map((value) => [isBrief ? brief(value) : readable(value), share(value - origin)]) };
}

// Labels keep off a line, but the leader of a mark may cross it.
function keepOff(room, line) {
  let [lastX, lastY] = line[0] ?? [];
  for (const [x, y] of line) {
    const steps = Math.floor(Math.hypot(x - lastX, y - lastY) / 3);
    for (let step = 1; step <= steps; step++) {
      room.take(squareAt([lastX + ((x - lastX) * step) / steps, lastY + ((y - lastY) * step) / steps], 2), true);
    }
    if (steps) [lastX, lastY] = [x, y];
  }
}

// The grid and the titles of a chart of two objectives, which must hold the `points`.
function chartFrame(width, height, tellings, origin, points) {
  const [across, up] = [width < 400 ? 5 : 7, 6].map((count, axis) => scaleOf(axis, count, toNumber(origin[axis]), points.map((each) => each[axis])));
  const [left, top, floor] = [Math.max(12, ...up.marks.map(([text]) => textWidth(text))) + 8, 22, height - 38];
  const [xAt, yAt] = [(share) => left + share * (width - left), (share) => floor - share * (floor - top)];
  const margins = new Room([0, 0, width, height]);
  const axisText = (text, spot, side) => labelTexts(margins.label([text], spot, [side], 3), "axis");
  const titles = tellings.slice(0, 2).map(({ label, unit }) => shortened(withUnit(capital(label), unit), width - left - 10));
  const grid = [
    ...axisText(titles[0], [(left + width) / 2, height - 1], NORTH),
    ...axisText(titles[1], [-3, 8], EAST),
    ...across.marks.flatMap(([text, share]) =>
      [svg("path", { class: "grid", d: `M${xAt(share)} ${top}V${floor}` }), ...axisText(text, [xAt(share), floor], SOUTH)]),
    ...up.marks.flatMap(([text, share]) =>
      [svg("path", { class: "grid", d: `M${left} ${yAt(share)}H${width}` }), ...axisText(text, [left - 1, yAt(share)], WEST)]),
  ];
  return { left, top, floor, grid, place: ([x, y]) => [xAt(across.share(x)), yAt(up.share(y))] };
}

function drawChart(width, height) {
  const line = chartedLine();
  const ends = [line, otherOffsets].flatMap((each) => [each[0], each.at(-1)]);
  const { left, top, floor, grid, place } = chartFrame(width, height, chartedAs, chartOrigin, [...ends, own && !charted && offsetsOf(own)].filter(Boolean));
  const [lineSpots, otherSpots] = [line, otherOffsets].map((each) => each.map(place));
  const [lines, otherLines] = [charted ? [lineSpots] : inPieces(curve, lineSpots), other ? inPieces(other, otherSpots) : []];
  const isInside = ([x, y]) => x >= left && x <= width && y >= top && y <= floor;
  const [first, last] = charted ?? [0, front?.last];
  spotOf = (plan) => place(offsetsOf(plan));
  cornerSpots = ownOffsets.map(place);
  pointSpots = pointOffsets.slice(first, last + 1).map(place);
  const spotsOf = (plans) => plans.map(({ position }) => spotOf(offer.pointAt(position)));
  const hasToday = own && (!charted || isInside(spotOf(own)));

  // The ends have least room, so they choose first.
  const named = [...new Set([choices.at(-1), ...choices])].map(({ name, position }) => ({ name, spot: spotOf(offer.pointAt(position)) }))
    .filter(({ spot }) => isInside(spot));
  if (hasToday) named.unshift({ name: own.broken.length ? "Today (breaks rules)" : "Today", spot: spotOf(own), kind: "today" });
  const room = new Room([left, top - 4, width, floor]);
  for (const each of [...lines, ...otherLines]) keepOff(room, each);
  for (const each of hasPieces ? lines : []) for (const spot of [each[0], each.at(-1)]) room.take(squareAt(spot, 3), true);
  for (const spot of pointSpots.length < 1000 ? pointSpots : []) room.take(squareAt(spot, 3));
  for (const { spot } of named) room.take(squareAt(spot, 6), true);
  for (const spot of other ? [otherSpots[0], otherSpots.at(-1)] : []) room.take(squareAt(spot, 12));
  const sides = [[1, -1], ...AROUND];
  const dots = (spots, kind) => spots.filter(isInside).map(([cx, cy]) => svg("circle", { class: kind, cx, cy, r: 4 }));
  const saved = hasToday ? spotsOf(savings).filter(isInside) : [];
  const nameTexts = () => named.flatMap(({ name, spot, kind }) =>
    labelTexts([11, 18, 26, 36].reduce((found, gap) => found ?? room.label([name], spot, sides, gap), null), `name ${kind ?? ""}`));
  // A few marks tell more than the names of the plans, which the cards have too.
  const firstMarks = lines.length <= FEW_PIECES && pieceMarks(room, lines);
  const names = nameTexts();
  const marks = firstMarks || pieceMarks(room, lines);

  filled(byId("curve"), { viewBox: `0 0 ${width} ${height}`, class: hasPieces || otherLines.length > 1 ? "in-pieces" : "" }).replaceChildren(
    ...grid,
    ...saved.map((spot) => svg("path", { class: "saving", d: `M${named[0].spot}L${spot}` })),
    ...jumpPath(otherLines, { class: "jump other" }),
    ...jumpPath(lines, { class: "jump" }),
    ...marks.map(({ leader }) => svg("path", { class: "leader", d: leader })),
    ...otherLines.map((spots) => svg("polyline", { class: "line other", points: spots.join(" ") })),
    ...(other ? endDots(other, otherSpots, "other") : []),
    ...dots(other ? [otherSpots[0], otherSpots.at(-1)] : [], "end other"),
    ...lines.map((spots) => svg("polyline", { class: lineClass(), points: spots.join(" ") })),
    ...endDots(curve, cornerSpots),
    ...(front ? pointMarks(first) : []),
    svg("g", { id: "corners" }, ...dots(LAST < 60 ? curve.numbered.map((corner) => cornerSpots[corner]) : [], "corner")),
    ...dots(spotsOf(choices), "end"),
    ...(other ? [svg("circle", { id: "match", r: 6 })] : []),
    svg("circle", { id: "marker", r: 8 }),
    ...(hasToday ? [svg("path", { id: "today-marker", d: `M${named[0].spot}m0-7 7 7-7 7-7-7z` })] : []),
    ...names,
    ...marks.flatMap(({ label }) => labelTexts(label, "name change")),
    ...(hasPieces ? pieceStarts(lines) : []),
  );
  const unmarked = lines.length - 1 - marks.length;
  say("chart-note",
    front && pointSpots.length <= front.last && `A close-up of ${pointSpots.length} of the ${whole(front.last + 1)} plans.`,
    pointSpots.length > width / 3 && `At this size the dots run together${offer === front && !isPrinting ? "; “Close up” parts them" : ""}.`,
    hasPieces && `The curve has ${counted(lines.length, "piece")}, each with one design.`,
    unmarked && `${counted(unmarked, "change")} of design ${unmarked > 1 ? "are" : "is"} not marked${isPrinting ? "" : "; point at the start of a piece to see its change"}.`,
    own && !hasToday && "Today’s plan lies outside the chart.");
}

function showMarkers(position, plan, match) {
  for (const [id, each] of [["marker", plan], ["match", match]]) {
    const [cx, cy] = each ? spotOf(each) : [];
    if (each) filled(byId(id), { cx, cy });
  }
  const spoken = objectives.map((_, axis) => `${leads[axis].label} ${leadOf(axis, plan)}`).join(", ");
  filled(byId("curve"), { "aria-valuemax": offer.last, "aria-valuenow": indexOf(position) + toNumber(position.share ?? ZERO), "aria-valuetext": spoken });
}

// The point of the curve nearest to the pointer; close to a corner, that corner. In whole units, the nearest dot.
function nearest(event) {
  const box = byId("curve").getBoundingClientRect();
  const [x, y] = [event.clientX - box.left, event.clientY - box.top];
  if (offer === front) {
    const distances = pointSpots.map(([across, down]) => (across - x) ** 2 + (down - y) ** 2);
    return { point: (charted?.[0] ?? 0) + distances.reduce((least, each, at) => (each < distances[least] ? at : least), 0) };
  }
  let closest = { distance: Infinity, corner: 0, share: 0, length: 0 };
  cornerSpots.forEach(([x0, y0], corner) => {
    if (!curve.isJoined(corner) && !curve.isCorner(corner)) return;
    const [x1, y1] = cornerSpots[curve.isJoined(corner) ? corner + 1 : corner];
    const [dx, dy] = [x1 - x0, y1 - y0];
    const length = Math.hypot(dx, dy) || 1;
    const share = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / length ** 2));
    const distance = Math.hypot(x0 + share * dx - x, y0 + share * dy - y);
    if (distance < closest.distance) closest = { distance, corner, share, length };
  });
  const { corner, share, length } = closest;
  const snaps = Math.min(share, 1 - share) * length < 4;
  // It stops just short of an end that is only a limit.
  const [least, greatest] = [curve.isCorner(corner) ? 0 : 1, curve.isCorner(corner + 1) ? 100 : 99];
  const hundredths = Math.max(least, Math.min(greatest, Math.round(100 * (snaps ? Math.round(share) : share))));
  return between(corner, [BigInt(hundredths), 100n]);
}
