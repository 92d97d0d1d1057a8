// What the reader does, and the one function that brings the page up to date.

const JUMPS = { cheapest: 0, compromise: data.compromise.corner, fastest: LAST };
const limitInputs = [byId("limit-0"), byId("limit-1")];
let position = atCorner(data.compromise.corner);
let cornerSpots = [];

function moveTo(next, typedIn = null) {
  position = next;
  const { corner, share } = position;
  const plan = planAt(position);
  // The picture goes first: it asks for its width, which would lay out anything changed before.
  if (byId("show-tree").checked) showTree(corner);
  else showFlows(plan);
  showOutcome(position, plan);
  showTable(plan);
  if (!LAST) return;

  const [here, ahead] = [cornerSpots[corner], cornerSpots[Math.min(corner + 1, LAST)]];
  const [cx, cy] = here.map((value, axis) => value + toNumber(share) * (ahead[axis] - value));
  filled(byId("marker"), { cx, cy });
  const spoken = data.objectives.map((name, axis) => `${name} ${readable(plan.totals[axis])}`).join(", ");
  filled(byId("curve"), { "aria-valuemax": LAST, "aria-valuenow": corner + toNumber(share), "aria-valuetext": spoken });
  for (const [id, target] of Object.entries(JUMPS)) {
    byId(id).setAttribute("aria-pressed", !share[0] && corner === target);
  }
  limitInputs.forEach((input, axis) => {
    if (input !== typedIn) input.value = readable(plan.totals[axis]);
  });
  byId("message").textContent = "";
}

// The point of the curve nearest to the pointer; close to a corner, that corner.
function nearest(event) {
  const box = byId("curve").getBoundingClientRect();
  const [x, y] = [event.clientX - box.left, event.clientY - box.top];
  let best = { distance: Infinity };
  cornerSpots.slice(0, -1).forEach(([x0, y0], corner) => {
    const [dx, dy] = [cornerSpots[corner + 1][0] - x0, cornerSpots[corner + 1][1] - y0];
    const length = Math.hypot(dx, dy) || 1;
    const share = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / length ** 2));
    const distance = Math.hypot(x0 + share * dx - x, y0 + share * dy - y);
    if (distance < best.distance) best = { distance, corner, share, length };
  });
  const snaps = Math.min(best.share, 1 - best.share) * best.length < 4;
  return between(best.corner, [BigInt(Math.round(100 * (snaps ? Math.round(best.share) : best.share))), 100n]);
}

function onKey(event) {
  const isOnCurve = event.target === byId("curve");
  if (limitInputs.includes(event.target) || event.altKey || event.ctrlKey || event.metaKey) return;
  const [back, forward] = [position.corner - (position.share[0] ? 0 : 1), position.corner + 1];
  const stride = Math.ceil(LAST / 20);
  const targets = { ArrowLeft: back, ArrowRight: forward };
  // Elsewhere on the page, these keys scroll.
  if (isOnCurve) {
    Object.assign(targets, { ArrowDown: back, ArrowUp: forward, Home: 0, End: LAST });
    Object.assign(targets, { PageDown: position.corner - stride, PageUp: position.corner + stride });
  }
  if (!(event.key in targets)) return;
  event.preventDefault();
  moveTo(atCorner(targets[event.key]));
}

function onLimit(input, axis) {
  const limit = parseDecimal(input.value);
  const next = limit && atLimit(axis, limit);
  if (next) return moveTo(next, input);
  const least = readable(toNumber([cornerTotals[axis ? LAST : 0][axis], TOTAL_UNIT]));
  byId("message").textContent = limit
    ? `No plan meets that: the ${best(axis)} is ${least}.`
    : `Type a number, such as ${least}.`;
}

function onPoint(event) {
  const [tooltip, details] = [byId("tooltip"), event.target.closest?.("[data-details]")?.dataset.details];
  tooltip.hidden = !details;
  if (!details) return;
  tooltip.textContent = details;
  tooltip.style.left = `${Math.max(4, Math.min(event.clientX + 14, innerWidth - tooltip.offsetWidth - 8))}px`;
  tooltip.style.top = `${Math.min(event.clientY + 14, innerHeight - tooltip.offsetHeight - 8)}px`;
}

function download() {
  const href = URL.createObjectURL(new Blob([planCsv(planAt(position))], { type: "text/csv" }));
  html("a", { href, download: "plan.csv" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function redraw() {
  if (LAST) cornerSpots = drawCurve();
  moveTo(position, limitInputs.find((input) => input === document.activeElement));
}

byId("summary").textContent = `${data.summary}.`;
byId("choosing").hidden = !LAST;
byId("tree-switch").hidden = !data.trees;
byId("compromise").title = `The least sum of deviations from each optimum, relative to ${
  data.compromise.isByRange ? "each objective's range" : "that optimum"}`;
["cheapest", "fastest"].forEach((id, axis) => {
  if (best(axis) !== ["least cost", "least time"][axis]) byId(id).textContent = `The ${best(axis)}`;
});
for (const [id, corner] of Object.entries(JUMPS)) byId(id).onclick = () => moveTo(atCorner(corner));
limitInputs.forEach((input, axis) => {
  input.previousElementSibling.textContent = `${data.objectives[axis]} at ${data.signs[axis] < 0 ? "least" : "most"}`;
  input.oninput = () => onLimit(input, axis);
});
byId("curve").onpointerdown = (event) => {
  byId("curve").setPointerCapture(event.pointerId);
  moveTo(nearest(event));
};
byId("curve").onpointermove = (event) => {
  if (byId("curve").hasPointerCapture(event.pointerId)) moveTo(nearest(event));
};
byId("show-tree").onchange = () => moveTo(position);
byId("download").onclick = download;
document.onkeydown = onKey;
document.onpointermove = document.onpointerdown = onPoint;
window.onresize = redraw;
redraw();
