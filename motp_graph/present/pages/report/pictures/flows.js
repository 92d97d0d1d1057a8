// The picture of the flows, and that of the spanning tree.

const { picture } = data;
const MOST_ARCS = 300; // drawn one by one; smaller ones are hairlines
const MOST_TOWNS = 12; // named beside the depots of a crowded picture, until it is enlarged
const ROW = 16;
const isMap = picture.kind === "map";
const isLayers = picture.kind === "layers";
const placed = [...sites.keys()].filter((site) => picture.spots[site]);
const [isCrowded, isDense] = [placed.length > 60, placed.length > 150];
const isFew = sites.filter(({ role }) => role === "origin").length <= 30;
const RANKS = ["origin", "depot", "destination", "hub"]; // the most prominent first
const isProminent = ({ rank }) => rank === "depot" || (rank === "origin" && isFew);
const depotCount = sites.filter(({ rank }) => rank === "depot").length;
const hasLoops = arcs.some(({ tail, head }) => tail === head);
const bulks = sites.map(() => 0);
balances.forEach((balance, place) => { bulks[siteAt(place)] += Math.abs(toNumber([balance, curve.unit])); });
// One scale for the whole curve, so that a width means the same amount at every position.
const amountOf = (units) => toNumber(over(parsed(units), [curve.unit, 1n]));
const largestAmount = data.curve.changes.flat().reduce((top, [, units]) =>
  Math.max(top, amountOf(units)), data.front?.largest || 1e-300);
const largestSum = periods.length > 1 ? largestBand() : largestAmount;
const initials = data.products.map((name) => capital([...name][0] ?? ""));
const productTags = new Map(data.products.map((name, at) =>
  [name, new Set(initials).size === initials.length ? initials[at] : String(at + 1)]));

// The most that any corner sends on a lane in all periods together.
function largestBand() {
  const [amounts, sums] = [new Map(), new Map()];
  let largest = largestAmount;
  for (const change of data.curve.changes) {
    for (const [lane, units] of change) {
      const [{ band }, amount] = [arcs[lane], amountOf(units)];
      sums.set(band, (sums.get(band) ?? 0) + amount - (amounts.get(lane) ?? 0));
      amounts.set(lane, amount);
    }
    for (const [lane] of change) largest = Math.max(largest, sums.get(arcs[lane].band));
  }
  return largest;
}

// The size of a picture, and the box in it that the sites' positions are fractions of.
function frameOf(available, tallest, { isEnlarged = false, noteWidths = [0, 0] } = {}) {
  const longest = (texts) => texts.reduce((top, text) => Math.max(top, textWidth(text)), 0);
  let [width, height, left, right, top, bottom] = [available, tallest, 26, 26, 26, 26];
  if (isLayers) {
    const rows = Math.round(0.5 / picture.spots.reduce((least, [, y]) => Math.min(least, y), 1));
    const natural = Math.max(Math.min(0.8 * width, tallest * Math.min(0.8, 0.2 * rows)), ROW * rows + 24);
    height = isEnlarged ? Math.max(natural, 1.5 * tallest) : Math.min(natural, tallest);
    [left, right] = [0, 1].map((side) => Math.min(0.36 * width, 18 +
      Math.max(noteWidths[side], longest(sites.filter((_, at) => picture.spots[at][0] === side).map(({ name }) => name)))));
    [top, bottom] = [hasLoops ? 50 : 12, 12];
  } else {
    if (hasLoops) top = 60;
    if (isMap) left = right = top = bottom = 0;
    if (picture.rows.length) left = Math.min(0.3 * width, longest(picture.rows.map(([, text]) => text)) + 22);
    if (isEnlarged) [width, tallest] = [Math.max(2.5 * width, 30 * picture.columns.length), Math.max(2.5 * tallest, ROW * picture.rows.length)];
    const natural = picture.shape ? picture.shape * (width - left - right) : 26 * picture.rows.length || 0.5 * width;
    height = Math.min(tallest, Math.max(natural, isMap ? 0 : 120) + top + bottom);
  }
  let [across, down] = [width - left - right, height - top - bottom];
  if (picture.shape) {
    const fitting = Math.min(across, down / picture.shape);
    [left, top] = [left + (across - fitting) / 2, top + (down - fitting * picture.shape) / 2];
    [across, down] = [fitting, fitting * picture.shape];
  }
  const spots = picture.spots.map((at) => at && [left + at[0] * across, top + at[1] * down]);
  // About how far a site is from its neighbours, which bounds how large it and its arcs can be.
  const pitch = isLayers ? (2 * down) / placed.length
    : picture.rows.length ? down / picture.rows.length : Math.sqrt((across * down) / placed.length);
  const radius = Math.max(1.3, isMap ? Math.min(4, pitch / 14, across / 120) : Math.min(5, pitch / (isDense ? 7 : 4.5)));
  return { width, height, left, top, across, down, spots, pitch, radius };
}

// The least bow that keeps an arc off the sites between its ends, where it would seem to call.
function dodge({ spots, pitch }, tail, head) {
  const [[x0, y0], [x1, y1]] = [spots[tail], spots[head]];
  const [length, berth] = [Math.hypot(x1 - x0, y1 - y0), Math.min(20, pitch / 3.5)];
  const passed = placed.map((site) => {
    const [x, y] = [(spots[site][0] - x0) / length, (spots[site][1] - y0) / length];
    return [(x * (x1 - x0) + y * (y1 - y0)) / length, x * (y1 - y0) - y * (x1 - x0)];
  }).filter(([along]) => along > 0.05 && along < 0.95);
  const isClear = (bow) => passed.every(([along, aside]) => Math.abs(aside - 2 * along * (1 - along) * bow) > berth);
  return [0, 1.5, -1.5, 3, -3, 5, -5].map((steps) => steps * berth).find(isClear) ?? 0;
}

// A curve from tail to head, `offset` to the left of the usual one, and a way to find points on it.
function arcShape(frame, tail, head, offset) {
  const [[x0, y0], [x1, y1]] = [frame.spots[tail], frame.spots[head]];
  const length = Math.hypot(x1 - x0, y1 - y0);
  if (length < 0.5) {
    const r = 9 + Math.abs(offset) / 2;
    return { d: `M${x0} ${y0}a${r} ${r} 0 1 1 0.1 0`, length: 6 * r, at: () => [x0, y0 - 2 * r, 1, 0] };
  }
  const bow = 2 * offset + (isMap ? 0.14 * length : isDense || (isLayers && !data.hasHubs) ? 0 : dodge(frame, tail, head));
  const [x, y] = [(x0 + x1) / 2 + (bow * (y1 - y0)) / length, (y0 + y1) / 2 + (bow * (x0 - x1)) / length];
  const along = (t, a, b, c) => [(1 - t) ** 2 * a + 2 * t * (1 - t) * b + t * t * c, (1 - t) * (b - a) + t * (c - b)];
  const at = (t) => {
    const [[px, dx], [py, dy]] = [along(t, x0, x, x1), along(t, y0, y, y1)];
    return [px, py, dx / Math.hypot(dx, dy), dy / Math.hypot(dx, dy)];
  };
  const point = (...values) => values.map((value) => Math.round(10 * value) / 10).join(" ");
  return { d: `M${point(x0, y0)}${bow ? `Q${point(x, y, x1, y1)}` : `L${point(x1, y1)}`}`, length, at };
}

// Gives each band a shape. Those of one route lie side by side; with traffic both ways, each way keeps to its left.
function shaped(frame, bands) {
  const routes = new Map();
  for (const band of bands) {
    const key = `${band.tail} ${band.head}`;
    routes.set(key, [...(routes.get(key) ?? []), band]);
  }
  for (const parallel of routes.values()) {
    const [{ tail, head }] = parallel.sort((one, two) => one.lane - two.lane);
    const slots = parallel.map(({ width }) => (tail === head ? 2 : 1) * width + (isCrowded ? 3 : 7));
    let edge = routes.has(`${head} ${tail}`) ? 0 : -slots.reduce((sum, slot) => sum + slot) / 2;
    parallel.forEach((band, index) => {
      band.shape = arcShape(frame, tail, head, edge + slots[index] / 2);
      edge += slots[index];
    });
  }
  return bands;
}

function arrowOn({ shape, width }) {
  const [[x, y, dx, dy], half] = [shape.at(0.62), Math.max(3, 0.5 * width + 2)];
  const corners = [[1.2, 0], [-0.8, 1], [-0.8, -1]];
  return corners.map(([ahead, aside]) => [x + half * (ahead * dx - aside * dy), y + half * (ahead * dy + aside * dx)]).join(" ");
}

function bandPart(band, describe) {
  const { shape: { d, length }, width, mode, isFull } = band;
  const path = (kind, thickness, more) => svg("path", { class: kind, d, "stroke-width": thickness, ...more });
  // Where goods pass through places, the ends of an arc do not tell which way it runs.
  const isLastStep = isCrowded && sites[band.tail]?.rank === "depot" && sites[band.head]?.rank === "destination";
  const hasArrow = data.hasHubs && !picture.columns.length && length > 16 && !isLastStep;
  return [[d, band.lane, band.amount, width, isFull, band.legs?.map(({ lane, amount, isFull, loads }) => [lane, amount, isFull, loads]), band.period], () => Object.assign(svg("g", { class: "arc" },
    ...(isFull ? [path("outline", width + (isDense ? 1.2 : 2)), path("lining", width)] : []),
    path("band", width, modeStroke(mode)),
    ...(hasArrow ? [svg("polygon", { points: arrowOn(band), fill: modeStroke(mode).stroke })] : []),
    // Among hundreds, a wider target for the pointer would hide the neighbours.
    ...(isDense ? [] : [path("reach", Math.max(width, 8))])), { details: () => describe(band) })];
}

// For each site, the sides for its label: first those that the fewest arcs of any plan lead to.
const clearSides = (() => {
  const crowding = sites.map(() => AROUND.map(([, south]) => 0.1 * Math.abs(south)));
  for (const [{ tail, head }] of groupedBy(arcs, ({ band }) => band)) {
    for (const [here, there] of tail === head ? [] : [[tail, head], [head, tail]]) {
      const [dx, dy] = picture.spots[there].map((value, axis) => (value - picture.spots[here][axis]) * (axis ? picture.shape ?? 1 : 1));
      AROUND.forEach(([east, south], side) => {
        if (east * dx + south * dy > 0.75 * Math.hypot(dx, dy) * Math.hypot(east, south)) crowding[here][side]++;
      });
    }
  }
  return crowding.map((counts) => [...AROUND.keys()].sort((one, two) => counts[one] - counts[two]).map((side) => AROUND[side]));
})();

// Each mark is { site, name, rank, notes, states, isNamed, isMajor }, and the first choose their labels
// first. A major one's label may cover a minor one's dot.
function markParts(frame, room, marks) {
  const { spots, radius, width } = frame;
  const radiusOf = (mark) =>
    (isProminent(mark) ? Math.max(mark.rank === "origin" ? 4.5 : 3.5, (mark.rank === "origin" ? 1.4 : 1.2) * radius)
      : mark.rank === "hub" && isCrowded ? 0.55 * radius : radius);
  const hasFewStates = marks.filter(({ states }) => states.length).length <= 12;
  for (const mark of marks) {
    const isFirm = isProminent(mark) || (mark.isMajor && !isCrowded);
    if (mark.isNamed || mark.rank !== "hub") room.take(squareAt(spots[mark.site], radiusOf(mark) + (mark.states.length ? 2 : 0)), !isFirm);
  }
  // Past a dozen, the rings say enough and the tooltips have the amounts. So they do where notes would crowd out names.
  const hasNotes = hasFewStates && (isLayers || frame.across * frame.down > 15000 * depotCount);
  return marks.map((mark) => {
    const { site, name, rank, notes, states, isClosed } = mark;
    const [[cx, cy], r, side] = [spots[site], radiusOf(mark), picture.spots[site]?.[0]];
    const isOuter = isLayers && (side === 0 || side === 1);
    const outward = side ? EAST : WEST;
    const sides = isOuter ? [outward] : clearSides[site] ?? AROUND;
    const short = shortened(name, isOuter ? (side ? width - cx : cx) - 15 : 150);
    const told = hasNotes ? notes : [];
    const named = told.length ? [[short, ...told], [[short, ...told].join(", ")], [short]] : [[short]];
    const wordings = picture.rows.length ? [told].filter((lines) => lines.length) : mark.isNamed ? named : [];
    const gap = r + (states.length ? 6 : 3);
    const fitted = (insists, more = 0) =>
      wordings.reduce((found, lines) => found ?? room.label(lines, [cx, cy], sides, gap + more, insists), null);
    mark.label = fitted(false) ?? (mark.isMajor ? fitted(true) : null) ?? (isProminent(mark) ? fitted(true, 6) : null);
    const ring = Math.min(3, Math.max(radius, isProminent(mark) ? 2 : 0));
    return [[site, cx, cy, notes, mark.label, isClosed], () => Object.assign(svg("g", { class: isClosed ? "place closed" : "place" },
      ...states.filter((state) => state !== "stock").map((state) => stateMark(state, cx, cy, r + ring)),
      svg("circle", { class: `site ${rank}`, cx, cy, r, "stroke-width": Math.min(1.5, r / 2.5) }),
      ...(states.includes("stock") ? [stateMark("stock", cx, cy, r)] : []),
      ...labelTexts(mark.label, states.includes("unmet") ? "unmet" : depotCount ? `of-${rank}` : "")), { details: () => [name, ...(isClosed ? ["closed"] : []), ...notes].join("\n") })];
  });
}

const STATES = { unmet: "unmet demand", unused: "unused supply", full: "at full throughput", stock: "keeps stock" };

function stateMark(state, cx, cy, r) {
  if (state === "stock") return svg("circle", { class: "state stock", cx, cy, r: 0.55 * r });
  return state === "full" ? svg("rect", { class: "state full", x: cx - r, y: cy - r, width: 2 * r, height: 2 * r })
    : svg("circle", { class: `state ${state}`, cx, cy, r });
}

const tagMark = (tag, x, y) =>
  svg("g", { class: "tag" }, svg("circle", { cx: x, cy: y, r: 7.5 }), svg("text", { x, y: y + 4 }, tag));

function tagParts(room, bands) {
  return bands.flatMap(({ lane, shape }) => {
    const spot = [0.45, 0.3, 0.75, 0.2, 0.85, 0.37].map(shape.at).find((each) => room.isFree(squareAt(each, 8)));
    if (!spot) return [];
    room.take(squareAt(spot, 8));
    const shown = [productTags.get(lanes[lane].product), spot[0], spot[1]];
    return [[shown, () => tagMark(...shown)]];
  });
}

// What does not change with the plan: the land, the names of rows and periods, and every route.
function drawGround(root, frame, room, withRoutes) {
  const { width, height, left, top, across, down } = frame;
  const heading = (text, spot, side) => labelTexts(room.label([text], spot, [side], 9), "axis");
  const headings = [
    ...picture.columns.flatMap(([x, text]) => heading(` ${text} `, [left + x * across, top], NORTH)),
    ...picture.rows.flatMap(([y, text]) => heading(shortened(text, left - 16), [left - 3, top + y * down], WEST)),
  ];
  const routes = () => picture.routes.flatMap((tail, at) =>
    (at % 2 ? [] : [arcShape(frame, tail, picture.routes[at + 1], 0).d])).join("");
  filled(root, { viewBox: `0 0 ${width} ${height}`, style: `width:${width}px` });
  patch(root.querySelector(".ground"), [[[width, height, left, across, withRoutes], () => svg("g", {},
    ...(isMap ? [svg("svg", { x: left, y: top, width: across, height: down, viewBox: `0 0 ${picture.grid} ${picture.grid}`, preserveAspectRatio: "none" },
      svg("rect", { class: "sea", width: picture.grid, height: picture.grid }),
      ...Object.entries(picture.outlines).map(([kind, d]) => svg("path", { class: kind, d })))] : []),
    ...(withRoutes ? [svg("path", { class: "routes", d: routes() })] : []),
    ...headings)]]);
}

function describeShipment({ lane, amount, legs, period }) {
  const full = legs.filter(({ isFull }) => isFull).map(({ arc }) => arc.period);
  const loads = legs.reduce((sum, leg) => sum + leg.loads, 0);
  return [
    laneName(lanes[lane]),
    `amount ${goods(amount, lanes[lane].product)}${during(period)}${full.length ? ` (full${whenFull(full, period)})` : ""}`,
    ...(loads ? [`${counted(loads, "load")}${legs.some(({ isShared }) => isShared) ? ", shared with other products" : ""}`] : []),
    ...measures.map(({ title, averageUnit, totalUnit }, axis) => {
      const value = arcs[lane].values[axis];
      return `${title} ${quantity(value, averageUnit, readable)}${averageUnit ? "" : " a unit"}, ` +
        `${quantity(value * amount, totalUnit, readable)} in all`;
    }),
  ].join("\n");
}

function siteMarks(view, shipments, isFiltered, isEnlarged) {
  const marks = sites.map(({ name, rank }, site) => ({ site, name, rank, notes: [], states: [], isBusy: false }));
  const note = (site, state, text) => {
    marks[site].notes.push(text);
    if (state in STATES && !marks[site].states.includes(state)) marks[site].states.push(state);
  };
  for (const { state, site, product, amount } of view.remainders) {
    const told = goods(amount, product);
    note(site, state, state === "stock" ? `keeps ${view.period === null ? "up to " : ""}${told}` : `${told} ${state}`);
  }
  for (const { site, product, when } of fullSites(view)) note(site, "full", `full${product && ` of ${product}`}${when}`);
  for (const site of closedSites(view.plan.piece)) marks[site].isClosed = true;
  for (const { arc } of shipments) marks[arc.tail].isBusy = marks[arc.head].isBusy = true;
  for (const mark of marks) {
    mark.isMajor = mark.states.length > 0 || isProminent(mark) || bulks[mark.site] > toNumber(view.plan.shipped) / 15;
    mark.isNamed = !isCrowded || mark.states.length > 0 || isProminent(mark) || (isFiltered ? mark.isBusy : mark.rank !== "hub");
  }
  // Plants and depots choose their labels first, and then those with most to tell.
  const turn = (mark) => (mark.isClosed ? 1.5 : ["origin", "depot"].includes(mark.rank) ? RANKS.indexOf(mark.rank) : 5 - 2 * (isFiltered && mark.isBusy) - mark.isMajor);
  const sizes = [...bulks];
  for (const { arc, amount } of view.shipments) if (sites[arc.head].rank === "depot") sizes[arc.head] += amount;
  const inTurn = placed.map((site) => marks[site]).sort((one, two) => turn(one) - turn(two) || sizes[two.site] - sizes[one.site]);
  if (isCrowded && depotCount && !isLayers && !isFiltered && !isEnlarged) {
    for (const mark of inTurn.filter(({ rank }) => rank === "destination").slice(MOST_TOWNS)) mark.isNamed = false;
  }
  return inTurn;
}

function showFlows(view, available, tallest, { isEnlarged, withRoutes }) {
  const [root, { period }] = [byId("flows"), view];
  const noteWidths = ["origin", "destination"].map((role) =>
    (view.remainders.some(({ site }) => sites[site].role === role) ? (data.products.length ? 125 : 85) : 0));
  const frame = frameOf(available, tallest, { isEnlarged, noteWidths });
  const room = new Room([0, 0, frame.width, frame.height]);
  drawGround(root, frame, room, withRoutes);

  const everything = bandsOf(view);
  const shipments = everything.filter(passesFilters).sort((one, two) => two.amount - one.amount);
  const widest = Math.max(1.5, Math.min(16, frame.width / 36, frame.pitch * (isLayers ? 0.6 : isDense ? 0.18 : 0.28)));
  const largest = period === null ? largestSum : largestAmount;
  const bands = shaped(frame, shipments.slice(0, MOST_ARCS).map(({ lane, arc: { tail, head, mode }, amount, isFull, legs }) =>
    ({ lane, tail, head, mode, amount, isFull, legs, period, width: Math.max(isDense ? 0.6 : 1.2, (widest * amount) / largest) })));
  const small = shipments.slice(MOST_ARCS);
  const filteredOut = everything.filter((each) => !passesFilters(each));
  const hairlines = (some, attributes) => (!some.length ? [] : [svg("path", {
    d: some.map(({ arc }) => arcShape(frame, arc.tail, arc.head, 0).d).join(""), ...attributes })]);
  root.querySelector(".hairlines").replaceChildren(
    ...hairlines(filteredOut, { class: "routes" }),
    ...data.modes.flatMap(({ colour }, mode) => hairlines(small.filter(({ arc }) => arc.mode === mode), { stroke: colour })));
  patch(root.querySelector(".arcs"), bands.map((band) => bandPart(band, describeShipment)));
  const marks = siteMarks(view, shipments, filteredOut.length > 0, isEnlarged);
  patch(root.querySelector(".places"), markParts(frame, room, marks).reverse());
  patch(root.querySelector(".tags"), data.products.length > 1 ? tagParts(room, bands) : []);

  showKey(shipments, marks);
  say("picture-heading", `Where the goods go${during(period)}`);
  const unnamed = picture.rows.length ? 0 : marks.filter(({ label }) => !label).length;
  say("flow-note",
    filteredOut.length && `The filters below leave ${counted(filteredOut.length, "shipment")} in grey.`,
    small.length && `The largest ${MOST_ARCS} shipments are to scale, and the other ${whole(small.length)} are hairlines.`,
    unnamed && `${counted(unnamed, "place")} ${unnamed > 1 ? "are" : "is"} not named.`,
    placed.length < sites.length && `${counted(sites.length - placed.length, "place")} that no plan uses ${
      sites.length - placed.length > 1 ? "are" : "is"} left out.`,
    picture.credit && `${picture.credit}.`);
}

// The key has only what the picture has.
function showKey(shipments, marks) {
  const entry = (text, make) => [text, () => html("li", {}, make(), text)];
  const dot = (rank, r) => svg("circle", { class: `site ${rank}`, cx: 15, cy: 8, r, "stroke-width": 1.5 });
  const band = (kind, width) => svg("path", { class: kind, d: "M0 8H30", "stroke-width": width });
  patch(byId("key"), [
    ...data.modes.flatMap(({ name }, mode) =>
      (name && shipments.some(({ arc }) => arc.mode === mode) ? [[mode, entry(modeName(name), () => modeSwatch(mode))[1]]] : [])),
    ...(shipments.some(({ isFull }) => isFull)
      ? [entry("full lane", () => swatch(band("outline", 8), band("lining", 6)))] : []),
    ...[...(productTags.size > 1 ? productTags : [])].map(([name, tag]) => entry(name, () => swatch(tagMark(tag, 15, 8)))),
    ...groupedBy(RANKS.filter((rank) => marks.some((mark) => mark.rank === rank)), (rank) => data.rankNames[rank])
      .map(([rank]) => entry(data.rankNames[rank], () => swatch(dot(rank, 4.5)))),
    ...(marks.some(({ isClosed }) => isClosed) ? [entry("closed", () => swatch(svg("g", { class: "closed" }, dot("depot", 4.5))))] : []),
    ...Object.entries(STATES).filter(([state]) => marks.some(({ states }) => states.includes(state)))
      .map(([state, text]) => entry(text, () => swatch(stateMark(state, 15, 8, 6.5)))),
  ]);
}

function showTree(corner, available) {
  const [root, tree] = [byId("tree"), data.trees[corner]];
  const frame = frameOf(Math.min(available, 760), 560, { noteWidths: [75, 75] });
  const nodes = [...sites, ...(tree.balancer ? [{ name: tree.balancer, rank: "hub" }] : [])];
  if (tree.balancer) {
    frame.spots.push([frame.width / 2, frame.height + 10]);
    frame.height += 50;
  }
  const room = new Room([0, 0, frame.width, frame.height]);
  drawGround(root, frame, room, false);
  const bands = tree.arcs.map(([tail, head, mode, amount], lane) => ({ lane, tail, head, mode, amount, width: amount ? 4 : 1.2 }));
  const describe = ({ tail, head, mode, amount }) => {
    const name = laneName({ origin: nodes[tail].name, destination: nodes[head].name, mode: data.modes[mode]?.name ?? "" });
    return `${name}\namount ${goods(amount, "")}`;
  };
  root.querySelector(".arcs").replaceChildren(...shaped(frame, bands).map((band) => bandPart(band, describe)[1]()));
  patch(root.querySelector(".places"), markParts(frame, room, nodes.map(({ name, rank }, site) =>
    ({ site, name, rank, notes: [tree.potentials[site]], states: [], isNamed: true }))));
  say("tree-note", `The basis of corner ${corner}${objectives[1] ? ` at weight ${tree.weight}` : ""}.`,
    data.hasHubs ? "Along each arc of the tree, the potential π rises by" : "On each arc of the tree, u + v is",
    "the arc's weighted value. A thin arc carries nothing.");
}
