// The chosen basis as a tree. Places keep their spots, so only the arcs change between bases.
const SHARES = [0.5, 0.38, 0.62, 0.27, 0.73, 0.18, 0.82, 0.11, 0.89];
const shortened = (text, most) => ([...text].length > most ? [...text].slice(0, most - 1).join("") + "…" : text);
const potentialText = (basis, place) => `${data.places[place].symbol} = ${basis.potentials[place]}`;

function treeFrame(em) {
  const inRole = role => data.places.filter(place => place.role === role);
  const columns = { origin: inRole("origin"), hub: inRole("hub"), destination: inRole("destination") };
  const room = byId("tree").parentNode.clientWidth, letters = room < 480 ? 9 : 14;
  const widest = Math.max(...data.places.flatMap((place, at) => [
    Math.min(letters, place.name.length),
    0.85 * Math.max(...data.bases.map(basis => potentialText(basis, at).length)),
  ]));
  const margin = 16 + 0.66 * em * widest;
  const width = Math.max(room, 2 * margin + em * (columns.hub.length ? 16 : 10));
  const rows = Math.max(3, ...Object.values(columns).map(column => column.length));
  const height = rows * em * (data.transship ? 6.5 : rows > 5 ? 3.6 : 5);
  const points = data.places.map(place => {
    const column = columns[place.role], row = column.indexOf(place);
    const hub = 0.5 + (column.length > 2 ? 0.12 * (-1) ** row : 0);
    const across = { origin: 0, hub, destination: 1 }[place.role];
    return [margin + across * (width - 2 * margin), (height * (row + 0.5)) / column.length];
  });
  return { width, height, points, letters, zoom: Math.max(0.7, room / width) };
}

// An arc as a curve, bowed where it would hide another or run through a place.
function curveOf([x1, y1], [x2, y2], twin, bend) {
  const length = Math.hypot(x2 - x1, y2 - y1) || 1;
  const bow = bend * length + 56 * Math.ceil(twin / 2) * (-1) ** twin;
  const x = (x1 + x2) / 2 + (bow * (y2 - y1)) / length, y = (y1 + y2) / 2 + (bow * (x1 - x2)) / length;
  const mix = (t, a, b, c) => (1 - t) ** 2 * a + 2 * t * (1 - t) * b + t ** 2 * c;
  return {
    d: `M${x1} ${y1}Q${x} ${y} ${x2} ${y2}`,
    at: t => [mix(t, x1, x, x2), mix(t, y1, y, y2)],
    arrival: (Math.atan2(y2 - y, x2 - x) * 180) / Math.PI,
  };
}

// The box along a curve that covers least of those taken, and of other curves.
function clearestBox(curve, width, height, taken, curves) {
  const overlap = (a, b) =>
    Math.max(0, (a.width + b.width) / 2 + 2 - Math.abs(a.x - b.x)) *
    Math.max(0, (a.height + b.height) / 2 + 2 - Math.abs(a.y - b.y));
  const dots = curves.length > 60 ? [] : curves.filter(other => other !== curve)
    .flatMap(other => Array.from({ length: 30 }, (_, step) => other.at(step / 30)));
  const boxes = SHARES.map(curve.at).map(([x, y]) => ({ x, y, width, height }));
  const costs = boxes.map(box =>
    taken.reduce((sum, other) => sum + overlap(box, other), 0) +
    8 * dots.filter(([x, y]) => Math.abs(x - box.x) < width / 2 && Math.abs(y - box.y) < height / 2).length);
  return boxes[costs.indexOf(Math.min(...costs))];
}

function drawTree(signs) {
  const basis = data.bases[state.basis], pivot = state.pivot;
  const em = parseFloat(getComputedStyle(byId("tree")).fontSize);
  const { width, height, points, letters, zoom } = treeFrame(em);
  const cells = [...new Set([...Object.keys(basis.tree), ...Object.keys(basis.full), ...signs.keys()].map(Number))];
  const twins = {}, arcs = [], labels = [];
  const curves = cells.map(cell => {
    const { ends } = data.cells[cell];
    twins[ends] = (twins[ends] ?? -1) + 1;
    const [from, to] = ends.map(end => points[end]);
    const outward = from[1] + to[1] > height ? -1 : 1;
    const isPastHubs = ends.every(end => data.places[end].role !== "hub");
    const isCentral = Math.abs(from[1] + to[1] - height) < height / 4;
    const bend = from[0] >= to[0] ? 0.25 : isPastHubs ? (isCentral ? 0.42 : 0.14) * outward : 0;
    return curveOf(from, to, twins[ends], data.transship ? bend : 0);
  });
  const taken = data.places.map(({ role }, at) => {
    const [x, y] = points[at], shift = { origin: -3 * em, hub: 0, destination: 3 * em }[role];
    return shift ? { x: x + shift, y, width: 7 * em, height: 2 * em } : { x, y, width: 3 * em, height: 4 * em };
  });

  cells.forEach((cell, index) => {
    const { label, modes, ends } = data.cells[cell], amount = amountOn(basis, cell), curve = curves[index];
    const flags = {
      zero: amount === "0", full: cell in basis.full, tied: modes.length > 1, cycle: signs.has(cell),
      aside: pivot && !signs.has(cell), entering: cell === pivot?.entering, leaving: cell === pivot?.leaving,
    };
    const arrow = `translate(${points[ends[1]]}) rotate(${curve.arrival})`;
    arcs.push(svg(
      "g", { class: `arc ${classes(flags)}` },
      svg("path", { d: curve.d }),
      flags.tied && !flags.entering ? svg("path", { class: "gap", d: curve.d }) : "",
      data.transship ? svg("polygon", { points: "-8,0 -24,-7 -24,7", transform: arrow }) : "",
    ));
    const note = flags.entering ? "in" : flags.leaving ? "out" : flags.full ? "full" : "";
    const text = [flags.cycle && `(${signs.get(cell)})`, amount, note].filter(Boolean).join(" ");
    const box = clearestBox(curve, em * (0.6 * text.length + 0.6), 1.35 * em, taken, curves);
    taken.push(box);
    labels.push(svg(
      "g", { class: `amount ${classes(flags)}`, transform: `translate(${box.x} ${box.y})` },
      svg("title", {}, flags.tied ? `${label}; tied: ${modes.join(", ")}` : label),
      svg("rect", { x: -box.width / 2, y: -box.height / 2, width: box.width, height: box.height, rx: 5 }),
      svg("text", {}, text),
    ));
  });

  const places = data.places.map(({ name, role }, at) => {
    const x = { origin: -13, hub: 0, destination: 13 }[role], y = em * (x ? 0.6 : 1.3);
    return svg(
      "g", { class: `place ${role}`, transform: `translate(${points[at]})` },
      svg("title", {}, name),
      svg("circle", { r: 7 }),
      svg("text", { class: "name", x, y: -y }, shortened(name, letters)),
      svg("text", { x, y }, potentialText(basis, at)),
    );
  });
  const size = { viewBox: `0 0 ${width} ${height}`, width: Math.floor(zoom * width), height: zoom * height };
  filled(byId("tree"), size).replaceChildren(...arcs, ...places, ...labels);

  const key = {
    ".zero:not(.entering)": "A thin line carries 0.",
    ".tied:not(.entering)": "A double line has tied modes, named below.",
    ".full:not(.entering)": "A dotted line is full, and outside the tree.",
    ".entering": "The dashed line enters; (+) rises and (−) falls.",
  };
  const rule = data.transship ? "π at its end − π at its start = c" : "u + v = c";
  byId("key").textContent = [
    `On each tree cell, ${rule}, its weighted value.`,
    ...Object.keys(key).filter(kind => arcs.some(arc => arc.matches(kind))).map(kind => key[kind]),
  ].join(" ");
}
