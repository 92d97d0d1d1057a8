// The curves and their plans. A position is a corner, and a share of the way to the next one.
// A plan has its `totals`, what it has `shipped`, its `amounts` by lane and its `stock` by place, all
// as fractions. The amounts and the stock have one denominator, the plan's `bottom`.
//
// A curve is made of pieces, each of one design, and no position lies between two pieces. The corners
// here are those of all pieces. The library leaves out, and does not number, an end that the next or
// the last piece matches or betters. Such an end is only a limit.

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
  constructor({ unit, delivered, totals, changes, stockChanges, pieces, limitEnds }, suggested = 0) {
    this.unit = BigInt(unit);
    this.delivered = delivered.map(fraction);
    this.alwaysShipped = delivered.length === 1 ? this.delivered[0] : null; // rules may make plans differ
    this.stockChanges = stockChanges;
    this.corners = totals.map((each) => each.map(parsed));
    this.changes = changes;
    this.last = totals.length - 1;
    let next = 0;
    this.pieces = pieces.map(({ size: count, open }) => ({ open, first: next, last: (next += count) - 1 }));
    this.pieceOf = pieces.flatMap(({ size: count }, piece) => Array(count).fill(piece));
    this.limitEnds = new Set(limitEnds);
    this.numbered = [...totals.keys()].filter((corner) => this.isCorner(corner)); // by the library's numbers
    this.suggested = this.numbered[suggested];
  }

  at(corner) {
    return { corner: Math.max(0, Math.min(this.last, corner)), share: ZERO };
  }

  isCorner(corner) {
    return !this.limitEnds.has(corner);
  }

  // Whether a segment leads from this corner to the next.
  isJoined(corner) {
    return this.pieceOf[corner] === this.pieceOf[corner + 1];
  }

  // The position that is some of the library's corners ahead, or behind.
  stepped({ corner, share }, steps) {
    const behind = this.numbered.findLastIndex((each) => each <= corner);
    const isPast = share[0] > 0n || !this.isCorner(corner);
    const number = behind + steps + (isPast && steps < 0 ? 1 : 0);
    return this.at(this.numbered[Math.max(0, Math.min(this.numbered.length - 1, number))]);
  }

  // Unlike a list of points, a curve leaves nothing out.
  hasBest() {
    return true;
  }

  covers() {
    return true;
  }

  // The best position with one total no worse than `limit`; null if there is none.
  // Of the pieces that reach the limit, the two that are nearest to it may tie.
  within(axis, limit) {
    const reaches = ({ first, last }) => signOf(excess(axis, this.corners[axis ? last : first][axis], limit)) <= 0;
    const reaching = this.pieces.filter(reaches);
    const [one, two] = (axis ? reaching : reaching.reverse()).slice(0, 2).map((piece) => this.withinPiece(piece, axis, limit));
    if (!two) return one ?? null;
    const [ones, twos] = [one, two].map((position) => this.pointAt(position).totals);
    const worse = (by) => signOf(excess(by, ones[by], twos[by]));
    return (worse(1 - axis) || worse(axis)) > 0 ? two : one;
  }

  withinPiece({ first, last }, axis, limit) {
    const near = first + lastWithin(this.corners.slice(first, last + 1), axis, limit);
    const far = near + (axis ? -1 : 1);
    if (far < first || far > last) return this.at(near);
    const corner = Math.min(near, far);
    const [here, next] = [corner, corner + 1].map((at) => this.corners[at][axis]);
    return { ...between(corner, over(minus(limit, here), minus(next, here))), limited: axis };
  }

  // A plan without its amounts.
  pointAt({ corner, share }) {
    const totals = this.corners[corner].map((total, axis) => mixed(total, this.corners[corner + 1]?.[axis], share));
    const shipped = this.alwaysShipped ?? mixed(this.delivered[corner], this.delivered[corner + 1], share);
    return { totals, shipped, open: this.pieces[this.pieceOf[corner]].open };
  }

  planAt(position) {
    const ends = [this.changes, this.stockChanges].map((changes) => amountsAround(changes, position));
    const bottoms = new Set(ends.flat().flatMap(([, here, next]) => [here[1], next[1]]));
    const finer = [...bottoms].reduce((common, each) => common * lowest([common, each])[1], 1n);
    const [part, parts] = position.share;
    const bottom = parts * finer * this.unit;
    const units = ([top, own]) => top * (finer / own);
    const [amounts, stock] = ends.map((each) => new Map(each
      .map(([key, here, next]) => [key, [units(here) * (parts - part) + units(next) * part, bottom]]).filter(([, [top]]) => top)));
    return { ...this.pointAt(position), amounts, stock, bottom };
  }
}

// Each is [key, its units at the corner, its units at the next]. On a corner, the two are the same.
function amountsAround(changes, { corner, share: [part] }) {
  const here = [];
  for (const change of changes.slice(0, corner + 1)) {
    for (const [key, units] of change) here[key] = units;
  }
  const next = new Map(part ? changes[corner + 1] : []);
  for (const key of next.keys()) here[key] ??= "0";
  const amounts = [];
  here.forEach((units, key) => {
    if (units === "0" && !next.has(key)) return;
    const own = parsed(units);
    amounts.push([key, own, next.has(key) ? parsed(next.get(key)) : own]);
  });
  return amounts;
}

const curve = new Curve(data.curve, data.compromise.corner);
const LAST = curve.last;
const other = data.comparison && new Curve(data.comparison.other);
const pointOf = ({ totals, shipped, open }) => ({ totals: totals.map(fraction), shipped: fraction(shipped), open });
const planOf = (plan) => ({ ...pointOf(plan), amounts: new Map(plan.amounts.map(([lane, amount]) => [lane, fraction(amount)])) });
const own = data.own && { ...data.own, ...planOf(data.own) };

const atCorner = (corner) => curve.at(corner);
const isAt = (one, two) => one.point === two.point && one.corner === two.corner && isSame(one.share ?? ZERO, two.share ?? ZERO);
const bestTotal = (axis) => curve.corners[axis ? LAST : 0][axis];

// What the suggested plan's gap from an objective's best is a share of.
const gapUnit = (axis) =>
  size(data.compromise.isByRange ? minus(curve.corners[axis ? 0 : LAST][axis], bestTotal(axis)) : bestTotal(axis));

function between(corner, share) {
  return isSame(share, ONE) ? { corner: corner + 1, share: ZERO } : { corner, share: lowest(share) };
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
  const scale = data.effect.byAverage ? over(other.alwaysShipped, curve.alwaysShipped) : ONE;
  const position = objectives[1] ? other.within(1, times(plan.totals[1], scale)) : atCorner(0);
  const match = other.planAt(position ?? other.at(other.last));
  // A tie is no reason to move a shipment, so the plans closest to the corners' serve where they are as good.
  const ends = [corner, share[0] ? corner + 1 : corner].map((at) => data.comparison.closest[at]);
  const [from, to] = ends.every(Boolean) && ends[0].design === ends[1].design ? ends.map(planOf) : [];
  const isClosest = from?.totals.every((total, axis) => isSame(mixed(total, to.totals[axis], share), match.totals[axis]));
  if (!isClosest) return { ...match, isOutOfReach: !position };
  const amounts = new Map(lanesOf(from, to).map((lane) => [lane, mixed(amountOn(from, lane), amountOn(to, lane), share)]));
  return { ...match, amounts, open: from.open, isClosest };
}
