// The chosen plan as a CSV file of plain numbers, which reads back as a feasible plan.

const CLOSE_DIGITS = 4; // the file's amounts agree with the page's to this many decimals
const FRACTION_DIGITS = 20; // more than any float has, so that reading can tell a fraction from a decimal

const hasDecimals = (plan) => [...plan.amounts.values()].every((amount) => decimalPlaces(amount) !== null);

// Rounding each amount would break the balance of the places. So the position is rounded: any mix
// of two corners is feasible. It moves the way that keeps the limit by which it was chosen.
function roundedPosition({ corner, share: [part, parts], limited = 1 }) {
  const moves = movesBetween(...[corner, corner + 1].map((at) => curve.planAt(atCorner(at))));
  const largest = moves.reduce((top, { figures }) => Math.max(top, Math.abs(figures[2])), 1);
  const steps = 10n ** BigInt(CLOSE_DIGITS + Math.ceil(Math.log10(largest)));
  return between(corner, [(part * steps + (limited ? parts - 1n : 0n)) / parts, steps]);
}

function planToSave(position) {
  const plan = offerOf(position).planAt(position);
  return hasDecimals(plan) || !position.share?.[0] ? plan : curve.planAt(roundedPosition(position));
}

// A corner may itself have thirds, as under a limit on a total. Such an amount gets so many digits
// that reading finds the fraction again.
function amountText(amount) {
  if (decimalPlaces(amount) !== null) return decimalText(amount, decimalPlaces(amount));
  for (let places = FRACTION_DIGITS + 2 * String(lowest(amount)[1]).length; ; places++) {
    const text = decimalText(amount, places);
    if (!text.endsWith("0")) return text;
  }
}

function planCsv(plan) {
  // A spreadsheet would run a name that starts like a formula, unless an apostrophe comes first.
  const text = (name) => `"${name.replace(/^(?='*[=+\-@\t\r])/, "'").replaceAll('"', '""')}"`;
  const isThere = [true, true, true, data.products.length, periods.length];
  const present = (cells) => cells.filter((_, at) => isThere[at]);
  const inOrder = [...plan.amounts].sort(([one], [two]) => arcs[one].period - arcs[two].period || one - two);
  const rows = inOrder.map(([lane, amount]) => [...present(data.lanes[lane]).map((word) => text(data.words[word].at(-1))), amountText(amount)]);
  const headers = [...present(["origin", "destination", "mode", "product", "period"]), "amount"];
  return `\ufeff${[headers, ...rows].map((cells) => `${cells.join(",")}\r\n`).join("")}`;
}
