// The points in whole units. They answer what a curve answers, but a position is a point's number.

class Front {
  constructor({ totalUnit, steps, path, onCurve, unlisted }) {
    const moves = steps.map(([, ...kinds]) => kinds.map((each) => each.map(([key, units]) => [key, BigInt(units)])));
    const rises = steps.map(([each]) => each.map((rise) => fraction([rise, totalUnit])));
    let sums = [...measures, "delivered"].map(() => fraction([0, totalUnit]));
    const reached = path.map((step) => (sums = sums.map((sum, at) => plus(sum, rises[step][at]))));
    this.points = reached.map((each) => each.slice(0, -1));
    this.delivered = reached.map((each) => each.at(-1));
    this.moves = path.map((step) => moves[step]);
    this.onCurve = [...onCurve].map((digit) => digit === "1");
    this.last = path.length - 1;
    // For each objective, the tightest limit whose best plan lies past the end of the list.
    this.unlisted = unlisted.map((total) => total && fraction(total));
    this.suggested = this.last > 0 ? closestToBothBests(this.points) : 0;
    this.reached = { point: -1, units: [lanes, balances].map((keys) => keys.map(() => 0n)) };
  }

  at(point) {
    return { point: Math.max(0, Math.min(this.last, point)) };
  }

  stepped({ point }, steps) {
    return this.at(point + steps);
  }

  // Whether the list has the plan that is best of all in an objective.
  hasBest(axis) {
    return !this.unlisted[1 - axis];
  }

  // The best listed position with one total no worse than `limit`; null if there is none.
  within(axis, limit) {
    const point = lastWithin(this.points, axis, limit);
    return point === null ? null : { point };
  }

  // Whether what `within` answers is also true of the plans that are not listed.
  covers(axis, limit) {
    if (!this.within(axis, limit)) return !curve.within(axis, limit);
    return !this.unlisted[axis] || signOf(excess(axis, limit, this.unlisted[axis])) < 0;
  }

  pointAt({ point }) {
    return { totals: this.points[point], shipped: this.delivered[point], open: curve.pieces[0].open };
  }

  // It steps from the plan last asked for, which is mostly near.
  planAt(position) {
    const { reached } = this;
    const step = (point, sign) => this.moves[point].forEach((moves, kind) => {
      for (const [key, by] of moves) reached.units[kind][key] += sign * by;
    });
    while (reached.point < position.point) step(++reached.point, 1n);
    while (reached.point > position.point) step(reached.point--, -1n);
    const [amounts, stock] = reached.units.map((each) => new Map(each.flatMap((units, key) => (units ? [[key, [units, curve.unit]]] : []))));
    return { ...this.pointAt(position), amounts, stock, bottom: curve.unit };
  }
}

// The rule of the suggested plan, for a list that may lack the curve's.
function closestToBothBests(points) {
  const weights = objectives.map(({ sign }, axis) => over([BigInt(sign), 1n], gapUnit(axis)));
  const sums = points.map(([first, second]) => plus(times(weights[0], first), times(weights[1], second)));
  return sums.reduce((least, sum, point) => (signOf(minus(sum, sums[least])) < 0 ? point : least), 0);
}

const front = data.front?.path.length ? new Front(data.front) : null;
const isPartial = Boolean(front?.unlisted.some(Boolean));
let offer = front ?? curve; // what the reader chooses among

const offerOf = (position) => ("point" in position ? front : curve);
const indexOf = (position) => position.point ?? position.corner;

// The position on the curve, or among the points, for the same first total.
const carriedTo = (plans, position) => plans.within(0, offerOf(position).pointAt(position).totals[0]) ?? plans.at(0);
