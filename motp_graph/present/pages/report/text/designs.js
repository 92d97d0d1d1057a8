// What the page says of designs: what is open, what a jump takes, and the table of sites.

const hasPieces = curve.pieces.length > 1;

// "opens Nagpur and closes Pune"; empty if the two plans have the same sites, or one has none to choose.
function siteChanges({ open: old }, { open: now }) {
  if (!old || !now) return "";
  const changed = [["opens", now, old], ["closes", old, now]].map(([verb, some, others]) => [verb, some.filter((name) => !others.includes(name))]);
  return changed.filter(([, names]) => names.length).map(([verb, names]) => `${verb} ${listed(names, 5)}`).join(" and ");
}

function siteChangeSentence(subject, from, to) {
  const changes = siteChanges(from, to);
  return changes && `${subject} ${changes}.`;
}

const openSentence = ({ open }, most) => (open ? `Open: ${listed(open, most) || "none"}.` : "");

// At the end of a piece, what it takes to be any better in the second objective.
function jumpAhead(position) {
  if (offer !== curve || position.corner === LAST || curve.isJoined(position.corner)) return "";
  const after = { corner: position.corner + 1, share: ZERO };
  const [here, there] = [position, after].map((each) => curve.pointAt(each));
  const subject = `The next ${adjectives(1) ? `${better(1)}${ifKnown(1)} plan` : `${ifKnown(1)} plan with ${better(1)}`.trim()}`;
  const change = siteChanges(here, there) || `has another design (${pieceAt(after).change})`;
  if (isSame(here.totals[0], there.totals[0])) return `${subject} ${change}.`;
  // The start of the next piece may be no faster than this plan, and then it is only a limit.
  const isLimit = !curve.isCorner(after.corner);
  const gap = `${isLimit ? "just over " : ""}${gapPhrase(leads[0], here, there, false)}`;
  const { name, sign } = measures[0];
  const price = name === "cost" && sign > 0 ? `costs ${gap} more` : `${sign < 0 ? "lowers" : "raises"} ${leads[0].label} by ${gap}`;
  return `${subject} ${change}${change.includes(" and ") ? "," : ""} and ${price}.${isLimit ? "" : ` It ${difference(1, here, there, { withShare: false })}.`}`;
}

function showProof() {
  say("proof", data.proof, ...data.doubts);
  byId("proof").className = data.isProven && !data.doubts.length ? "hint" : "unmet";
}

function showDesign(plan, onChange) {
  const closed = closedSites(plan.piece).map((site) => sites[site].name);
  say("design", openSentence(plan, 30), closed.length && `Closed: ${listed(closed, 8)}.`);
  if (!data.siteTable) return;
  const { headers: [place, when, closing], rows, note } = data.siteTable;
  const timeUnit = when.includes("average") ? measures[1].averageUnit : measures[1].totalUnit;
  const state = (name) => (plan.open.includes(name) ? html("b", { class: "rise" }, "open") : html("small", {}, "closed"));
  showFolded("sites", [capital(place), "Chosen plan", withUnit(capital(when), timeUnit), withUnit(capital(closing), measures[0].totalUnit)],
    rows.map(([name, ...cells]) => () => [name, state(name), ...cells]), onChange,
    Math.max(FIRST_USES, Math.min(30, new Set(curve.pieces.flatMap(({ open }) => open)).size)));
  say("sites-note", note);
}
