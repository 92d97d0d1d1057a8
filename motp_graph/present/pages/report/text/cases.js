// What the page opens with: the effect of a what-if, and what could be saved against today's plan.

const MOST_FAULTS = 5;

// Two problems that deliver different amounts are matched by the average of the second objective,
// or by its total if an amount varies along its own curve.
const comparedAs = !data.effect || data.effect.isOfOneAmount ? leads
  : measures.map((_, axis) => telling(axis, axis === 1 && data.effect.byAverage));
const inOrder = (shown, beside) => (data.comparison.shown ? [beside, shown] : [shown, beside]);

// "cost rises by €940 (75%)"; empty if the two plans are alike in it.
function movement(told, from, to) {
  const change = minus(told.of(to), told.of(from));
  return change[0] ? `${told.label} ${signOf(change) > 0 ? "rises" : "falls"} by ${gapPhrase(told, from, to)}` : "";
}

// "unmet demand rises from 0 to 300 t"; empty unless it rises. To deliver less is no saving.
function newShortage(unmet) {
  const [before, after] = unmet.map(fraction);
  if (signOf(minus(after, before)) <= 0) return "";
  return `unmet demand rises from ${readable(toNumber(before))} to ${goods(toNumber(after), "")}`;
}

function effectHeadline({ names, unmet }, plans) {
  const tellings = comparedAs.slice(0, objectives.length);
  const moved = tellings.map((told) => movement(told, ...plans));
  const level = tellings.filter((_, axis) => !moved[axis]).map((told) => `the same ${told.label} of ${told.spell(told.of(plans[1]))}`);
  const subject = /^with(out)? /.test(names[1]) ? capital(names[1]) : `From “${names[0]}” to “${names[1]}”`;
  const shortage = newShortage(unmet);
  const lead = shortage ? `${subject}, ${shortage}. With that unmet` : subject;
  if (moved.some(Boolean)) return `${lead}, ${listed(moved.filter(Boolean))}${level.length ? ` at ${level[0]}` : ""}.`;
  return `${lead}, ${tellings[0].label} does not change${level[1] ? ` at ${level[1]}` : ""}.`;
}

function showEffect() {
  const { names, ends, caveats } = data.effect;
  const plans = data.effect.plans.map(pointOf);
  say("effect-verdict", effectHeadline(data.effect, plans));
  say("extremes", ...(objectives[1] ? objectives : []).map((_, axis) => {
    const change = difference(axis, ...ends[axis].map(pointOf), { told: comparedAs[axis] });
    return change && `For ${bestPlan(axis)}, it ${change}.`;
  }), data.front && "These figures are for plans that may split units.");
  say("caveats", ...caveats);
  byId("effect-sides").replaceChildren(...plans.map((plan, side) => card({}, [capital(names[side])], plan, "")));
}

function showComparison(plan, match) {
  const [{ names }, { shown }] = [data.effect, data.comparison];
  const [quoted, plans] = [names.map((name) => `“${name}”`), inOrder(plan, match)];
  const second = comparedAs[1];
  const isLevel = objectives[1] && isSame(second.of(plan), second.of(match));
  const setting = !objectives[1] ? ""
    : isLevel ? `At the chosen plan’s ${second.label} of ${second.spell(second.of(plan))}, `
      : match.isOutOfReach ? `${quoted[1 - shown]} has no${data.doubts.length ? " known" : ""} plan ${asGood(1)} as the chosen one. With its nearest, `
        : `Even ${bestPlan(0)} of ${quoted[1 - shown]} is better than the chosen one in ${second.label}. With it, `;
  const effect = differences(...plans, comparedAs) || `makes no difference to ${comparedAs[0].label}`;
  say("difference", capital(`${setting}going from ${quoted[0]} to ${quoted[1]} ${effect}.`), siteChangeSentence("It", ...plans));
  say("moves-hint", "For the chosen plan.", !match.isClosest && "Where plans tie, some of these moves may make no difference.");
  byId("sides").replaceChildren(...plans.map((each, side) =>
    card({}, [curveSwatch(side === shown), names[side]], each, "")));
}

function showFaults() {
  const items = own.broken.map((fault) => html("li", {}, fault));
  const rest = items.splice(MOST_FAULTS);
  byId("faults").append(...items);
  if (rest.length) {
    const list = html("ul", {});
    for (const item of rest) list.append(item);
    byId("faults").after(html("details", { class: "unmet" }, html("summary", {}, `and ${whole(rest.length)} more`), list));
  }
}

function savingsVerdict() {
  const isKnown = objectives.every((_, axis) => offer.covers(axis, own.totals[axis]));
  const how = offer === front ? " in whole units" : "";
  if (savings.length) {
    return isKnown ? `It can be bettered${how} with nothing given up:`
      : "These listed plans better it in whole units with nothing given up, and plans outside the list may save more:";
  }
  if (!savingsAmong(curve).length) return data.isProven ? "Nothing can be saved without giving something up." : "No known plan betters it, though one may exist.";
  return isKnown ? "Nothing can be saved in whole units without giving something up, though a plan that splits units betters it."
    : "No listed plan betters it, but a plan outside the list may, and one that is free to split units does.";
}

// The best plan that is as good as today's in the second objective, whether or not today's keeps the rules.
function likeToday() {
  const position = objectives[1] ? offer.within(1, leads[1].total(leads[1].of(own))) : offer.at(0);
  return position && offer.pointAt(position);
}

function savingsHeadline() {
  if (own.broken.length) {
    const plan = own.shipped[0] && isSame(own.shipped, curve.alwaysShipped ?? own.shipped) && likeToday();
    const change = plan && difference(0, own, plan);
    const alike = objectives[1] ? ` and is ${asGood(1)}` : "";
    return `Today’s plan breaks ${counted(own.broken.length, "rule")}.${change ? ` The best${ifFound} plan that breaks none${alike} ${change}.` : ""}`;
  }
  if (!savings.length) {
    return savingsAmong(curve).length ? "No listed plan in whole units is better than today’s."
      : `No${ifFound} plan is better than today’s${objectives[1] ? ` in both ${listed(objectives.map(({ title }) => title))}` : ""}.`;
  }
  const [{ axis, position }] = savings;
  const gap = gapPhrase(leads[axis], own, offer.pointAt(position));
  const alike = objectives[1] ? `, by a plan that is ${asGood(1 - axis)}` : "";
  return `Against today’s plan, ${gap} of ${leads[axis].label} could be ${measures[axis].sign < 0 ? "gained" : "saved"}${alike}.`;
}

function showToday() {
  say("today-headline", savingsHeadline());
  say("today-verdict",
    `Today’s plan ${standing(own)}${own.isRepriced ? ", at the changed figures" : ""}.`,
    own.broken.length ? "It cannot be run as it stands:" : savingsVerdict());
  byId("savings").hidden = !savings.length;
  byId("savings").replaceChildren(
    card({}, ["Today"], own, ""),
    ...savings.map(({ id, name, position }) => {
      const plan = offer.pointAt(position);
      return card({ id }, [name], plan, `${capital(differences(own, plan))}. ${siteChangeSentence("It", own, plan)}`.trim());
    }));
}
