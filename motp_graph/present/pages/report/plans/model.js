// The curves and their plans. A position is a corner, and a share of the way to the next one.
// A plan has its `totals`, what it has `shipped`, and its `amounts` by lane, all as fractions.

const data = JSON.parse(byId("data").textContent);
const { measures, sites } = data;
const objectives = measures.slice(0, data.objectiveCount);

// Every lane that any plan on the page uses. Those of the curve come first, and are also arcs.
const lanes = data.lanes.map((words) => {
  const [origin, destination, mode, product = ""] = words.map((word) => data.words[word][0]);
  return { origin, destination, mode, product };
});
// With products each site is a place for each: all the sites for one, then all for the next.
const arcs = data.arcs.map(([from, to, mode, stated, capacity, ...values]) => ({
  from, to, tail: from % sites.length, head: to % sites.length, mode, stated, values,
  capacity: capacity === null ? null : BigInt(capacity),
}));
const balances = data.balances.map(BigInt);
const productAt = (place) => data.products[Math.floor(place / sites.length)] ?? "";

// How much worse one total is than another; below 0 if it is better.
const excess = (axis, total, other) => (measures[axis].sign < 0 ? minus(other, total) : minus(total, other));

// Of totals that run from the best in the first objective, the last one within a limit on it, or the
// first within a limit on the second; null if there is none.
function lastWithin(totals, axis, limit) {
  const isWithin = (at) => signOf(excess(axis, totals[at][axis], limit)) <= 0;
  let [near, far] = axis ? [totals.length - 1, -1] : [0, totals.length];
  if (!isWithin(near)) return null;
  while (Math.abs(far - near) > 1) {
    const middle = (near + far) >> 1;
    if (isWithin(middle)) near = middle;
    else far = middle;
  }
  return near;
}

class Curve {
  constructor({ unit, totalUnit, shipped, totals, changes }, suggested = 0) {
    this.suggested = suggested;
    this.unit = BigInt(unit);
    this.shipped = fraction(shipped);
    this.corners = totals.map((each) => each.map((total) => fraction([total, totalUnit])));
    this.changes = changes;
    this.last = totals.length - 1;
  }

  at(corner) {
    return { corner: Math.max(0, Math.min(this.last, corner)), share: ZERO };
  }

  // Unlike a list of points, a curve leaves nothing out.
  hasBest() {
    return true;
  }

  covers() {
    return true;
  }

  // The best position with one total no worse than `limit`; null if there is none.
  within(axis, limit) {
    const near = lastWithin(this.corners, axis, limit);
    if (near === null) return null;
    const far = near + (axis ? -1 : 1);
    if (!this.corners[far]) return this.at(near);
    const corner = Math.min(near, far);
    const [here, next] = [corner, corner + 1].map((at) => this.corners[at][axis]);
    return between(corner, over(minus(limit, here), minus(next, here)));
  }

  // A plan without its amounts.
  pointAt({ corner, share }) {
    const totals = this.corners[corner].map((total, axis) => mixed(total, this.corners[corner + 1]?.[axis], share));
    return { totals, shipped: this.shipped };
  }

  planAt(position) {
    const { corner, share: [part, parts] } = position;
    const here = new Array(lanes.length).fill("0");
    for (let at = 0; at <= corner; at++) {
      for (const [lane, units] of this.changes[at]) here[lane] = units;
    }
    const next = new Map(part ? this.changes[corner + 1] : []);
    const amounts = new Map();
    here.forEach((units, lane) => {
      if (units === "0" && !next.has(lane)) return;
      const top = BigInt(units) * (parts - part) + BigInt(next.get(lane) ?? units) * part;
      if (top) amounts.set(lane, [top, parts * this.unit]);
    });
    return { ...this.pointAt(position), amounts };
  }
}

const curve = new Curve(data.curve, data.compromise.corner);
const LAST = curve.last;
const other = data.comparison && new Curve(data.comparison.other);
const planOf = ({ totals, amounts }) =>
  ({ totals: totals.map(fraction), amounts: new Map(amounts.map(([lane, amount]) => [lane, fraction(amount)])) });
const own = data.own && { ...data.own, ...planOf(data.own), shipped: fraction(data.own.shipped) };

const atCorner = (corner) => curve.at(corner);
const isAt = (one, two) => one.point === two.point && one.corner === two.corner && isSame(one.share ?? ZERO, two.share ?? ZERO);
const bestTotal = (axis) => curve.corners[axis ? LAST : 0][axis];

// What the suggested plan's gap from an objective's best is a share of.
const gapUnit = (axis) =>
  size(data.compromise.isByRange ? minus(curve.corners[axis ? 0 : LAST][axis], bestTotal(axis)) : bestTotal(axis));

function between(corner, share) {
  return isSame(share, ONE) ? { corner: corner + 1, share: ZERO } : { corner, share: lowest(share) };
}

// What follows from a plan's amounts: its shipments, each mode's share, and what is left or full.
function detailed(plan) {
  const [, bottom = curve.unit] = plan.amounts.values().next().value ?? []; // they all have the same
  const scale = bottom / curve.unit;
  const left = balances.map((balance) => balance * scale);
  const arrivals = sites.map(() => 0n);
  const loads = data.modes.map(() => 0);
  const carried = new Map(); // by lane as it was stated, for the products that may share it
  const shipments = [...plan.amounts].map(([lane, exact]) => {
    const [arc, [units], amount] = [arcs[lane], exact, toNumber(exact)];
    carried.set(arc.stated, (carried.get(arc.stated) ?? 0n) + units);
    left[arc.from] -= units;
    left[arc.to] += units;
    arrivals[arc.head] += units;
    loads[arc.mode] += amount;
    return { lane, arc, amount, isFull: false };
  });
  for (const each of shipments) {
    each.isFull = each.arc.capacity !== null && carried.get(each.arc.stated) === each.arc.capacity * scale;
  }
  const load = loads.reduce((sum, each) => sum + each, 0) || 1;
  return {
    ...plan,
    shipments,
    shares: loads.map((each) => each / load),
    left: left.map((units) => (units ? toNumber([units, bottom]) : 0)), // unused if above 0, unmet if below
    isFull: sites.map(({ throughput }, site) =>
      throughput !== null && arrivals[site] > 0n && arrivals[site] === BigInt(throughput) * scale),
  };
}

const amountOn = (plan, lane) => plan.amounts.get(lane) ?? ZERO;
const lanesOf = (one, two) => [...new Set([...one.amounts.keys(), ...two.amounts.keys()])];

// The lanes on which two plans differ.
function movesBetween(from, to) {
  return lanesOf(from, to).flatMap((lane) => {
    const amounts = [from, to].map((plan) => amountOn(plan, lane));
    const change = minus(amounts[1], amounts[0]);
    return change[0] ? [{ lane, figures: [...amounts, change].map(toNumber) }] : [];
  });
}

// The other curve's best plan that is as good in the second objective, or else its nearest.
function counterpart({ corner, share }, plan) {
  const position = objectives[1] ? other.within(1, plan.totals[1]) : atCorner(0);
  const match = other.planAt(position ?? other.at(other.last));
  // A tie is no reason to move a shipment, so the plans closest to the corners' serve where they are as good.
  const ends = [corner, share[0] ? corner + 1 : corner].map((at) => data.comparison.closest[at]);
  const [from, to] = ends.every(Boolean) ? ends.map(planOf) : [];
  const isClosest = from?.totals.every((total, axis) => isSame(mixed(total, to.totals[axis], share), match.totals[axis]));
  if (!isClosest) return { ...match, isOutOfReach: !position };
  const amounts = new Map(lanesOf(from, to).map((lane) => [lane, mixed(amountOn(from, lane), amountOn(to, lane), share)]));
  return { ...match, amounts, isClosest };
}

function planCsv(plan) {
  // A spreadsheet would run a name that starts like a formula, unless an apostrophe comes first.
  const text = (name) => `"${name.replace(/^(?='*[=+\-@\t\r])/, "'").replaceAll('"', '""')}"`;
  const rows = [...plan.amounts].map(([lane, amount]) =>
    [...data.lanes[lane].map((word) => text(data.words[word].at(-1))), lossless(amount)].join(","));
  return [`\ufefforigin,destination,mode,${data.products.length ? "product," : ""}amount`, ...rows, ""].join("\r\n");
}
