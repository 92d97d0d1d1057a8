// The spanning tree, with origins on the left, and the curve.

const draw = (parent, tag, attributes, text = "") => parent.appendChild(svg(tag, attributes, text));

function cleared(id, width, height, label) {
  const picture = byId(id);
  picture.replaceChildren();
  picture.setAttribute("viewBox", `0 0 ${width} ${height}`);
  picture.setAttribute("aria-label", label);
  return picture;
}

const clipped = (name) => ([...name].length > 11 ? `${[...name].slice(0, 10).join("")}…` : name);
const treeHeight = Math.max(270, 64 * Math.max(rows.length, columns.length));

function spot(node) {
  const side = node.isRow ? rows : columns;
  return [node.isRow ? 125 : 355, (treeHeight * (side.indexOf(node) + 0.5)) / side.length];
}

// Where on an arc its label is clear of those placed so far, and of the other arcs.
function labelSpot(cell, arcs, taken) {
  const along = (arc, share) => spot(arc.row)
    .map((start, axis) => start + share * (spot(arc.column)[axis] - start));
  const room = (share) => {
    const [x, y] = along(cell, share);
    const others = arcs.filter((arc) => arc !== cell).map((arc) => along(arc, share));
    return Math.min(30, ...[...taken, ...others].map(([a, b]) => Math.hypot((x - a) / 2, y - b)));
  };
  return along(cell, least([0.5, 0.38, 0.62, 0.27, 0.73, 0.18, 0.82], (a, b) => room(b) - room(a)));
}

function drawTree(basis, lit, cycle) {
  const tree = basis.inOrder(basis.flows.keys());
  const picture = cleared("tree", 480, treeHeight, `The tree: ${tree.map(named).join(", ")}`);
  const arcs = [...new Set([...tree, ...cycle.keys()])];
  for (const cell of arcs) {
    const [[x1, y1], [x2, y2]] = [spot(cell.row), spot(cell.column)];
    const kinds = [...lighting(cell, lit, cycle), basis.flows.has(cell) ? "arc" : "entering"];
    draw(picture, "line", { x1, y1, x2, y2, class: kinds.join(" ") });
  }
  const taken = [];
  for (const cell of arcs) {
    const isBasic = basis.flows.has(cell);
    const [x, y] = labelSpot(cell, isBasic ? tree : arcs, taken);
    const text = `${isBasic ? figure(basis.amount(cell)) : ""} ${signOf(cycle.get(cell))}`;
    const kinds = ["amount", ...lighting(cell, lit, cycle)];
    const label = text.trim().replace(/[+−]$/, "($&)");
    const width = 10 * label.length + 6;
    draw(picture, "rect", { x: x - width / 2, y: y - 10, width, height: 20, rx: 6, class: "backing" });
    draw(picture, "text", { x, y, class: kinds.join(" ") }, label);
    taken.push([x, y]);
  }
  for (const node of nodes) {
    const [x, y] = spot(node);
    if (node.isRow) draw(picture, "rect", { x: x - 8, y: y - 8, width: 16, height: 16 });
    else draw(picture, "circle", { cx: x, cy: y, r: 9 });
    const side = { x: x + (node.isRow ? -15 : 15), "text-anchor": node.isRow ? "end" : "start" };
    const name = draw(picture, "text", { ...side, y: y - 10, "font-weight": 700 }, clipped(node.name));
    draw(name, "title", {}, node.name);
    draw(picture, "text", { ...side, y: y + 11 }, `${symbolOf(node)} = ${potentialText(basis, node)}`);
  }
}

function drawCurve(basis) {
  const corners = data.corners.map(exact);
  const picture = cleared("curve", 480, 220, `The curve, and this plan: ${totalsText(basis.totals())}`);
  const ends = basis.stranded.length ? [] : [0, 1].map((objective) =>
    basis.totals(objective).map((score, at) => score.signed(data.objectives[at].sign)));
  const share = (point, axis) => {
    const values = [...corners, ...ends].map((each) => each[axis]).sort((a, b) => a.compare(b));
    const span = values.at(-1).minus(values[0]);
    return span.sign ? point[axis].minus(values[0]).over(span).rough : 0.5;
  };
  const place = (point) => [30 + 430 * share(point, 0), 175 - 140 * share(point, 1)];
  draw(picture, "polyline", { points: "10,25 10,195 475,195" });
  draw(picture, "text", { x: 475, y: 209, "text-anchor": "end" }, data.objectives[0].name);
  draw(picture, "text", { x: 4, y: 10 }, data.objectives[1].name);
  draw(picture, "text", { x: 475, y: 10, "text-anchor": "end" }, "○ corner, ● this plan");
  draw(picture, "polyline", { points: corners.map(place).join(" ") });
  for (const [cx, cy] of corners.map(place)) draw(picture, "circle", { cx, cy, r: 5 });
  for (const [cx, cy] of ends.map(place)) draw(picture, "circle", { cx, cy, r: 8, class: "here" });
}
