// Numbers and sentences, in the user's names and signs.

const sense = data.objectives[0].sign;
const isMemo = data.convention === "memo";
const TOTAL = data.objectives.length > 1 ? "weighted total" : "total";
const BETTER = sense > 0 ? "negative" : "positive";
const [IMPROVE, WORSEN] = sense > 0 ? ["lower", "raise"] : ["raise", "lower"];

// A decimal where a short one is exact, and otherwise a fraction.
function digits({ top, bottom }) {
  if (10000n % bottom) return `${top}/${bottom}`;
  const padded = `${(top * 10000n) / bottom}`.padStart(5, "0");
  return `${padded.slice(0, -4)}.${padded.slice(-4)}`.replace(/\.?0*$/, "");
}

function figure(number) {
  const [many, rest] = splitM(number);
  const minus = (part) => (part.sign < 0 ? "−" : "");
  if (!many.sign) return minus(rest) + digits(rest.size);
  const count = digits(many.size).replace(/^1$/, "").replace(/.*\/.*/, "($&)");
  const tail = rest.sign ? ` ${minus(rest) || "+"} ${digits(rest.size)}` : "";
  return `${minus(many)}${count}M${tail}`;
}

const shown = (score) => figure(score.signed(sense));
const bracketed = (text) => (/[− ]/.test(text) ? `(${text})` : text);
const named = (cell) => `${cell.row.name} → ${cell.column.name}`;
const signOf = (sign) => ({ 1: "+", "-1": "−" })[sign] ?? "";
const symbolOf = (node) => (isMemo ? "π" : node.isRow ? "u" : "v");

function potentialText(basis, node) {
  return shown(basis.potentials.get(node).signed(isMemo && node.isRow ? -1 : 1));
}

function totalsText(scores) {
  return data.objectives.map(({ name, sign }, at) => `${name} ${figure(scores[at].signed(sign))}`)
    .join(", ");
}

function legendText() {
  const rule = isMemo ? "c + π(origin) − π(destination)" : "c − u − v";
  const m = bigM ? " M is the huge cost of a closed route." : "";
  return `Top right: the ${sense > 0 ? "cost" : "value"} c of a unit. Ringed: the amount on a cell `
    + `of the tree. In italics: the reduced cost, ${rule}, which is 0 on the tree.${m}`;
}

function formulaText() {
  const [first, second] = data.objectives;
  return `c = (1 − λ) × ${first.name} ${signOf(first.sign * second.sign)} λ × ${second.name}, `
    + "on each route's best mode.";
}

function workingText(basis, cell) {
  const [c, u, v] = [
    shown(basis.value(cell)), potentialText(basis, cell.row), potentialText(basis, cell.column),
  ];
  const working = `${c} ${isMemo ? "+" : "−"} ${bracketed(u)} − ${bracketed(v)}`;
  const place = basis.flows.has(cell) ? `in the tree with ${figure(basis.amount(cell))}` : "free";
  return `${named(cell)} is ${place}. Reduced cost: ${working} = ${shown(basis.reduced.get(cell))}.`;
}

function statusText(basis, entering) {
  if (entering) return `${named(entering)} enters. Choose the cell that leaves.`;
  if (!basis.isOptimal) return `Choose a cell to enter: one with a ${BETTER} reduced cost.`;
  if (basis.stranded.length) {
    return `No plan exists: no reduced cost is ${BETTER}, yet goods are left on the closed route `
      + `${named(basis.stranded[0])}.`;
  }
  const optimal = `Optimal: no reduced cost is ${BETTER}.`;
  if (basis.turning) {
    return `${optimal} ${named(basis.turning)} has reduced cost 0, and must enter before the `
      + "weight can rise.";
  }
  const level = basis.level.filter((cell) => !isBarred(cell));
  if (!level.length) return `${optimal} No free ${bigM ? "open " : ""}cell has reduced cost 0.`;
  return `${optimal} The free cell ${named(level[0])} has reduced cost 0, so it can enter to give `
    + "another optimal basis.";
}

// Why a cell may not enter; undefined if it may.
function whyNotEntering(basis, cell) {
  const reduced = basis.reduced.get(cell);
  if (basis.flows.has(cell)) return `${named(cell)} is in the tree already. Only a free cell can enter.`;
  if (reduced.sign > 0) {
    return `${named(cell)} has reduced cost ${shown(reduced)}, so each unit sent round its cycle `
      + `would ${WORSEN} the ${TOTAL} by ${figure(reduced)}.`;
  }
  if (reduced.sign === 0 && !basis.isOptimal) {
    return `${named(cell)} has reduced cost 0, so it would leave the ${TOTAL} as it is, and another `
      + `cell can still ${IMPROVE} it.`;
  }
}

// Why a cell may not leave; undefined if it may.
function whyNotLeaving(basis, entering, cell) {
  const sign = basis.cycle(entering).get(cell);
  if (!sign) return `${named(cell)} is not on the cycle, so its amount does not change.`;
  if (sign > 0) return `${named(cell)} is a + cell, so it gains. Only a − cell can run out.`;
  const blocking = basis.blocking(entering);
  const moved = basis.flows.get(cell);
  if (moved.compare(basis.flows.get(blocking)) > 0) {
    const floor = blocking.minimum.sign ? `its minimum of ${figure(blocking.minimum)}` : "0";
    return `Moving ${figure(moved)} off ${named(cell)} would leave `
      + `${figure(basis.amount(blocking).minus(moved))} on ${named(blocking)}, which is below `
      + `${floor}. The − cell with least to give leaves.`;
  }
}

function enteringText(basis, cell) {
  const reduced = basis.reduced.get(cell);
  if (!reduced.sign) return `${named(cell)} has reduced cost 0, so the ${TOTAL} stays as it is.`;
  const { steepest } = basis;
  const usual = reduced.compare(basis.reduced.get(steepest)) === 0 ? "" : " That will do, though "
    + `the most ${BETTER} is ${named(steepest)}, at ${shown(basis.reduced.get(steepest))}.`;
  return `Each unit on ${named(cell)} will ${IMPROVE} the ${TOTAL} by ${figure(reduced.size)}.${usual}`;
}

function pivotText(basis, entering, leaving) {
  const moved = basis.flows.get(leaving);
  const swap = `${named(entering)} entered and ${named(leaving)} left.`;
  if (!moved.sign) return `${swap} Nothing moved: a degenerate pivot changes only the tree.`;
  const change = moved.times(basis.reduced.get(entering));
  return `${swap} ${figure(moved)} moved round the cycle, and the `
    + `${TOTAL} changed by ${shown(change)}.`;
}

function crossingText(basis, crossing) {
  if (!crossing) return "No reduced cost reaches 0 below weight 1: this is the end of the curve.";
  const { cell, lane, weight } = crossing;
  const reached = `At weight ${weight} the reduced cost of ${named(cell)}`
    + `${lane.mode && ` by ${lane.mode}`} reaches 0.`;
  return basis.flows.has(cell) ? `${reached} The route changes mode, and the tree stays.` : reached;
}
