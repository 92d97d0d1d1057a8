// What the page says of the points in whole units.

const pointSwatch = (kind) => swatch(svg("path", { class: `points ${kind}`, d: "M15 8h0", "stroke-width": 8 }));

// "from €1,260 to €1,300"
function listedSpan(told) {
  const ends = [0, front.last].map((point) => told.of(front.pointAt({ point })));
  const [low, high] = (signOf(minus(...ends)) > 0 ? ends.reverse() : ends).map((end) => told.spell(end, readable));
  return front.last ? `from ${low} to ${high}` : `of ${low}`;
}

function showFront() {
  const unbeaten = `that no other whole plan betters${objectives[1] ? " in both" : ""}`;
  byId("whole-switch").hidden = !front || !LAST;
  byId("whole-only").checked = offer === front;
  if (!front) {
    return say("whole-count", `The list of plans in whole units is empty: there is none${data.front.where} ${unbeaten}.`,
      `The page shows ${LAST ? "the plans outside that range too, and they may split units" : "the best plan outside that range"}.`);
  }
  if (!LAST) return say("whole-count", "This plan is in whole units, and splitting units would gain nothing.");
  const [count, on] = [front.last + 1, front.onCurve.filter(Boolean).length];
  const leftOut = objectives.flatMap((_, axis) => (front.hasBest(axis) ? [] : [adjectives(axis) ? `are ${better(axis)}` : `have ${better(axis)}`]));
  const reasons = [data.front.where && "is of a range", data.front.isCutShort && "was cut short"].filter(Boolean);
  say("whole-count",
    `The page lists ${counted(count, "plan")} in whole units ${unbeaten} ${listed(objectives.map(({ title }) => title))}.`,
    isPartial ? `The list ${listed(reasons)}: it is complete for ${leads[0].label} ${listedSpan(leads[0])}, ` +
      `and leaves out plans that ${leftOut.join(" or ")}.` : "The list is complete.",
    on === count ? "Splitting units would better none of them." : `Splitting units would better ${whole(count - on)} of them.`,
    offer !== front && "The plans shown now may split units.");
  byId("curve-key").replaceChildren(
    html("li", {}, curveSwatch(true), "units may be split"),
    ...[["on", on], ["off", count - on]].filter(([, some]) => some).map(([kind, some]) =>
      html("li", {}, pointSwatch(kind), `whole, ${kind} the line (${whole(some)})`)));
}

// What the curve's best plan under a limit gains on a whole plan: "cuts cost by €2"; empty if nothing.
const splittingGain = (plan, axis, limit) =>
  difference(1 - axis, plan, curve.pointAt(curve.within(axis, limit)), { told: inAll[1 - axis] });

function givenUp(position, plan) {
  if (offer !== front) return [...plan.amounts.values()].some(([top, bottom]) => top % bottom) ? "It splits units." : "It is in whole units.";
  if (front.onCurve[position.point]) return "It is in whole units, and splitting units would not better it.";
  const [first, second] = [1, 0].map((axis) => `${asGood(axis)} ${splittingGain(plan, axis, plan.totals[axis])}`);
  return `It is in whole units. If units may be split, a plan ${first}, and one ${second}.`;
}

function limitGivesUp(plan, axis, limit) {
  const gain = splittingGain(plan, axis, limit);
  return `This is the best whole plan within that limit. Splitting units ${gain || "gains nothing"}.`;
}

function showPoint({ point }, onCurve) {
  const preface = `This is point ${point} of 0 to ${front.last} in whole units.`;
  if (front.onCurve[point]) showPosition(onCurve, preface);
  else say("position", preface, "It is off the curve, so no weight makes it optimal.");
}
