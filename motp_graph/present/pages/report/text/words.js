// Figures and sentences in the user's own names and units. An axis is the number of a measure.

const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const counted = (count, noun) => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;

function listed(words, most = 8) {
  if (words.length > most) words = [...words.slice(0, most - 1), `${whole(words.length - most + 1)} more`];
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} and ${words.at(-1)}` : words.join("");
}

// "shift" from "shifts", and "working day" from "working days". A symbol such as "ms" stays.
const singular = (unit) => unit.replace(/\b([a-z]{2,}?)(ies|(?<=[cs]h|ss|x)es|(?<![sui])s)\b/i, (_, stem, end) => (end === "ies" ? `${stem}y` : stem));

function quantity(number, unit, spell = rounded) {
  if (Math.abs(number) === 1) unit = singular(unit);
  const symbol = data.currencySigns.find((each) => unit === each || unit.startsWith(`${each}/`));
  const [sign, digits] = [number < 0 ? "−" : "", spell(Math.abs(number))];
  return symbol ? `${sign}${symbol}${digits.replace(/\.\d$/, "$&0")}${unit.slice(symbol.length)}` : `${sign}${digits}${unit && `\u00a0${unit}`}`;
}

const goods = (amount, product) => quantity(amount, data.amountUnit, readable) + (product && ` ${product}`);
const withUnit = (label, unit) => (unit ? `${label} (${unit})` : label);

// A total can be told as it is, or as the average for a unit delivered.
function telling(axis, isAverage) {
  const { title, totalUnit, averageUnit, isSpan } = measures[axis];
  const unit = isAverage ? averageUnit : totalUnit;
  const of = ({ totals, shipped }) => (!isAverage ? totals[axis] : shipped[0] ? over(totals[axis], shipped) : ZERO);
  return {
    axis, unit, of, isAverage,
    label: `${isAverage ? "average " : isSpan ? "total " : ""}${title}`,
    spell: (value, spell) => quantity(toNumber(value), unit, spell),
    total: (value) => (isAverage ? times(value, curve.alwaysShipped) : value),
  };
}
// Total time is amount × time, which nobody feels; so a time or a distance leads with its average.
// Where the plans deliver different amounts, only the totals are in order along the curve.
const leads = measures.map(({ isSpan }, axis) => telling(axis, isSpan && Boolean(curve.alwaysShipped)));
const asides = leads.map(({ isAverage }, axis) => telling(axis, !isAverage));
const inAll = objectives.map((_, axis) => telling(axis, false));
const leadOf = (axis, plan, spell) => leads[axis].spell(leads[axis].of(plan), spell);

function asideOf(axis, plan, spell) {
  const { unit, isAverage, of } = asides[axis];
  if (isAverage && !plan.shipped[0]) return "";
  return asides[axis].spell(of(plan), spell) + (!isAverage ? " in all" : measures[axis].isSpan ? " on average" : unit ? "" : ` a ${data.amountUnit || "unit"}`);
}

const ADJECTIVES = new Map([
  ["least cost", ["cheap", "cheaper", "cheapest"]],
  ["least time", ["fast", "faster", "fastest"]],
  ["least distance", ["short", "shorter", "shortest"]],
  ["most profit", ["profitable", "more profitable", "most profitable"]],
]);
const most = (axis) => (measures[axis].sign < 0 ? "most" : "least");
const adjectives = (axis) => ADJECTIVES.get(`${most(axis)} ${measures[axis].name}`);
const asGood = (axis) => (adjectives(axis) ? `as ${adjectives(axis)[0]}` : `as good in ${measures[axis].title}`);
const better = (axis) => adjectives(axis)?.[1] ?? `${measures[axis].sign < 0 ? "more" : "less"} ${measures[axis].title}`;
const best = (axis) => adjectives(axis)?.[2] ?? `${most(axis)} ${measures[axis].title}`;
// What is best of a list that is cut short, or of a curve that is not proven, may not be the best of all.
const ifFound = data.isProven ? "" : " known";
const ifAllFound = data.doubts.length ? " known" : ifFound; // of all the curves on the page
const ifKnown = (axis) => (offer.hasBest(axis) ? ifFound : " listed");
const bestPlan = (axis) => (adjectives(axis) ? `the ${best(axis)}${ifKnown(axis)} plan` : `the${ifKnown(axis)} plan of ${best(axis)}`);

// "costs €2,200 and takes 3.15 h on average"
function standing(plan) {
  return listed(objectives.map(({ name, title, sign }, axis) => {
    const figure = leadOf(axis, plan);
    if (name === "cost" && sign > 0) return `costs ${figure}`;
    if (name === "profit" && sign < 0) return `earns ${figure}`;
    if (name === "time" && leads[axis].unit && leads[axis].isAverage) return `takes ${figure} on average`;
    return `has ${leads[axis].isAverage ? "an average" : "a total"} ${title} of ${figure}`;
  }));
}

// How far apart two plans are: "€940 (75%)".
function gapPhrase(told, from, to, withShare = true) {
  const [start, gap] = [told.of(from), size(minus(told.of(to), told.of(from)))];
  return told.spell(gap) + (withShare && signOf(start) > 0 ? ` (${percent(toNumber(over(gap, start)))})` : "");
}

// "raises cost by €940 (75%)"; empty if the two plans are alike in it.
function difference(axis, from, to, { withShare = true, told = leads[axis] } = {}) {
  const change = signOf(minus(told.of(to), told.of(from)));
  if (!change) return "";
  const verb = change > 0 ? "raises" : measures[axis].sign < 0 ? "lowers" : "cuts";
  return `${verb} ${told.label} by ${gapPhrase(told, from, to, withShare)}`;
}

// The gains come first.
function differences(from, to, tellings = leads) {
  const worsens = (axis) => signOf(excess(axis, to.totals[axis], from.totals[axis]));
  const axes = [...objectives.keys()].sort((one, two) => worsens(one) - worsens(two));
  return listed(axes.map((axis) => difference(axis, from, to, { told: tellings[axis] })).filter(Boolean));
}

const timeUnits = new Map(data.timeUnits); // from the user's spelling, such as "hrs", to "hour"

function oneStep() {
  const { unit } = leads[1];
  const isWord = /^[a-z ]{4,}$/i.test(unit);
  return timeUnits.get(unit) ?? (isWord ? singular(unit) : unit ? quantity(1, unit) : "unit");
}

// What one more hour truly costs: it may span several segments, each at a price of its own.
function nextStep(position) {
  if (indexOf(position) === offer.last) return `No${ifKnown(1)} plan ${adjectives(1) ? "is" : "has"} ${better(1)}.`;
  const [here, lead, isGain] = [offer.pointAt(position), leads[1], measures[1].sign < 0];
  const further = offer.within(1, (isGain ? plus : minus)(here.totals[1], lead.total(ONE)));
  const there = offer.pointAt(further ?? offer.at(offer.last));
  const [jump, changes] = [jumpAhead(position), siteChanges(here, there)];
  if (jump && isSame(there.totals[0], curve.corners[position.corner + 1][0])) return jump; // there is no more to say
  const isNews = changes && !(jump && changes === siteChanges(here, curve.pointAt(atCorner(position.corner + 1))));
  const price = difference(0, here, there, { withShare: false }) + (isNews ? `, and ${changes}` : "");
  const rest = lead.spell(size(minus(lead.of(there), lead.of(here))));
  const step = further ? `${isGain ? "Gaining" : "Saving"} the next ${oneStep()} of ${lead.label} ${price}.`
    : `Only ${rest} more of ${lead.label} can be ${isGain ? "gained" : "saved"}${offer.hasBest(1) ? ifFound && " by a known plan" : " within the list"}, which ${price}.`;
  return `${jump} ${step}`.trim();
}

// The price on a segment, for each unit of the second objective as it is told.
function rateOn(corner, tellings) {
  const [here, next] = [corner, corner + 1].map((at) => curve.pointAt(atCorner(at)));
  return size(over(...tellings.slice(0, 2).map(({ of }) => minus(of(next), of(here)))));
}

function whySuggested(plan) {
  const [{ isByRange }, possible] = [data.compromise, data.isProven ? "possible" : "known"];
  const gaps = objectives.map(({ title, sign }, axis) => {
    const gap = toNumber(size(over(minus(plan.totals[axis], bestTotal(axis)), gapUnit(axis))));
    if (!gap) return `${title} is the ${most(axis)} ${possible} (a gap of 0%)`;
    return isByRange ? `${title} is ${percent(gap)} of the way from its best to its worst`
      : `${title} is ${percent(gap)} ${sign < 0 ? "below" : "above"} the ${most(axis)} ${possible}`;
  });
  return `Why the suggested plan? Its ${gaps.join(" and its ")}. ` +
    `Of all${ifKnown(0) || ifKnown(1)} plans, it has the smallest sum of these two percentages.`;
}

// Modes that came as numbers would run into the figures beside them.
const modeName = (name) => (/^\d+$/.test(name) ? `mode ${name}` : name);

// "in Feb", or "in all periods"; nothing if the problem has no periods.
const during = (period) => (period !== null ? ` in ${periods[period]}` : periods.length > 1 ? " in all periods" : "");
const inPeriods = (numbers) => ` in ${numbers.length > 3 ? counted(numbers.length, "period") : listed(numbers.map((at) => periods[at]))}`;

// For the uses of one bound, or the shipments of one lane: when they are full, unless that goes without saying.
const whenFull = (numbers, period) => (period === null && periods.length > 1 ? inPeriods(numbers) : "");

function laneName({ origin, destination, mode }) {
  return `${origin} to ${destination}${mode && ` by ${modeName(mode)}`}`;
}
