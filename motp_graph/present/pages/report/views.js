// The curve, the totals and the table. Names only ever become text nodes.

const MOST_ROWS = 500;

// Each part is [what it shows, how to make it]. Most stay the same from one plan to the next,
// and keeping their nodes saves the browser laying them out again.
function patch(parent, parts) {
  const wanted = new Map(parts.map(([shown, make]) => [JSON.stringify(shown), make]));
  const present = new Map([...parent.children].map((node) => [node.key, node]));
  for (const [key, node] of present) if (!wanted.has(key)) node.remove();
  let next = parent.firstElementChild;
  for (const [key, make] of wanted) {
    const node = present.get(key) ?? Object.assign(make(), { key });
    if (node === next) next = node.nextElementSibling;
    else parent.insertBefore(node, next);
  }
}

function modeStroke(mode) {
  const { colour, dashes } = data.modes[mode] ?? { colour: "#5c6773", dashes: [] };
  return { stroke: colour, "stroke-dasharray": dashes.map((length) => 1.3 * length).join(" ") };
}

function ticks(low, high, most) {
  const power = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = power * [1, 2, 5, 10].find((factor) => (high - low) / (factor * power) <= most);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, at) => (first + at) * step);
}

// Draws the curve, and returns where each corner is in pixels.
function drawCurve() {
  const chart = byId("curve");
  const [width, height, left, bottom, pad] = [chart.clientWidth, 290, 58, 40, 14];
  const scales = [[left + pad, width - pad - 8], [pad, height - bottom - pad]].map(([from, to], axis) => {
    const [first, last] = [cornerTotals[0][axis], cornerTotals[LAST][axis]];
    const sign = last < first ? -1n : 1n;
    const ends = [first, last].map((total) => toNumber([total, TOTAL_UNIT]));
    return {
      ofTotal: (total) => from + (to - from) * toNumber([sign * (total - first), sign * (last - first)]),
      marks: ends[0] === ends[1] ? [] : ticks(Math.min(...ends), Math.max(...ends), 5).map((value) =>
        [BRIEF.format(value), from + ((to - from) * (value - ends[0])) / (ends[1] - ends[0])]),
    };
  });
  const spots = cornerTotals.map((totals) => scales.map((scale, axis) => scale.ofTotal(totals[axis])));
  const label = (text, attributes) => svg("text", { class: "axis", "text-anchor": "middle", ...attributes }, text);
  const floor = height - bottom;
  chart.setAttribute("height", height);
  chart.replaceChildren(
    ...scales[0].marks.flatMap(([text, x]) =>
      [svg("path", { class: "grid", d: `M${x} 0V${floor}` }), label(text, { x, y: floor + 14 })]),
    ...scales[1].marks.flatMap(([text, y]) => [
      svg("path", { class: "grid", d: `M${left} ${y}H${width}` }),
      label(text, { x: left - 5, y: y + 4, "text-anchor": "end" }),
    ]),
    label(`total ${data.objectives[0]}`, { x: (left + width) / 2, y: height - 6 }),
    label(`total ${data.objectives[1]}`, { transform: `translate(11 ${floor / 2}) rotate(-90)` }),
    svg("polyline", { class: "line", points: spots.join(" ") }),
    ...(LAST < 60 ? spots : []).map(([cx, cy]) => svg("circle", { class: "corner", cx, cy, r: 3.5 })),
    svg("circle", { id: "marker", r: 8 }),
  );
  return spots;
}

function showOutcome({ corner, share }, plan) {
  const [first, second] = data.objectives;
  const where = share[0] ? `Between corners ${corner} and ${corner + 1}` : `Corner ${corner} of 0 to ${LAST}`;
  byId("position").textContent = LAST ? where : "The one efficient plan";
  byId("totals").replaceChildren(...data.measures.map((name, axis) => html("div", {},
    html("dt", {}, `total ${name}`),
    html("dd", {},
      html("b", {}, readable(plan.totals[axis])),
      html("small", {}, `${readable(plan.totals[axis] / (data.shipped || 1))} a unit`)))));
  byId("price").textContent = corner === LAST ? "" :
    `From here, each unit of ${second} ${data.signs[1] < 0 ? "gained" : "saved"} ` +
    `${data.signs[0] < 0 ? "takes" : "adds"} ${readable(data.prices[corner])} ` +
    `${data.signs[0] < 0 ? "from" : "to"} ${first} ` +
    `(weight ${data.weights[corner]}).`;

  const used = data.modes.map((mode, index) => ({ ...mode, index, share: plan.shares[index] }))
    .filter((mode) => mode.name && (mode.share || data.modes.length <= 6));
  byId("share-bar").replaceChildren(...used.filter((mode) => mode.share).map((mode) =>
    html("div", { style: `flex:${1000 * mode.share};background:${mode.colour}` })));
  byId("shares").replaceChildren(...used.map((mode) => html("li", {},
    svg("svg", {}, svg("path", { d: "M0 5H30", "stroke-width": 7, ...modeStroke(mode.index) })),
    `${mode.name} ${percent(mode.share)}`)));

  const left = [["Unmet demand", -1], ["Unused supply", 1]].map(([label, sign]) => {
    const amounts = data.places.flatMap((place, index) =>
      (plan.left[index] * sign > 0 ? [`${ofProduct(plan.left[index] * sign, place)} at ${place.name}`] : []));
    return amounts.length ? `${label}: ${amounts.join(", ")}.` : "";
  });
  byId("left-over").className = left[0] ? "unmet" : "hint";
  byId("left-over").textContent = left.join(" ").trim();
}

function showTable({ shipments }) {
  const row = (tag, cells) => html("tr", {}, ...cells.map((cell) => html(tag, {}, cell)));
  document.querySelector("thead").replaceChildren(
    row("th", ["origin", "destination", "mode", ...(data.sites ? ["product"] : []), "amount",
      ...data.measures.map((name) => `unit ${name}`)]));
  const rowOf = (each) => row("td", [
    data.places[each.tail].name,
    data.places[each.head].name,
    data.modes[each.mode].name + (each.isFull ? " (full)" : ""),
    ...productCells(each),
    ...[each.amount, ...each.values].map(readable),
  ]);
  patch(byId("shipments"), shipments.slice(0, MOST_ROWS).map((each) =>
    [[each.tail, each.head, each.mode, each.amount, each.isFull], () => rowOf(each)]));
  byId("table-note").textContent = shipments.length <= MOST_ROWS ? "" :
    `The first ${MOST_ROWS} of ${shipments.length} shipments. The download has them all.`;
}
