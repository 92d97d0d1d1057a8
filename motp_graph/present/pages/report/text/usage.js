// What the chosen plan's totals are made of, and how much of each depot and fleet it uses.

const FIRST_USES = 8;
const splitAxes = [...new Set([...charges.map(({ axis }) => axis), ...data.choiceCharges.map(([, axis]) => axis)])];
const boundsOf = (kind) => bounds.filter((bound) => bound.kind === kind);
const hasDepots = sites.some(({ rank }) => rank === "depot") || boundsOf("throughput").length > 0;
const hasFleets = boundsOf("fleet").length > 0;
const unfolded = new Set(); // the tables that show all their rows

function tableOf(headings, rows) {
  const row = (tag, cells) => html("tr", {}, ...cells.map((cell, at) => html(tag, { class: at ? "number" : "text" }, ...[cell].flat())));
  return html("table", {}, html("thead", {}, row("th", headings)), html("tbody", {}, ...rows.map((cells) => row("td", cells))));
}

// Each of the `rows` is a function that makes its cells, since most are never shown.
function showFolded(id, headings, rows, onChange, first = FIRST_USES) {
  const shown = unfolded.has(id) || rows.length <= first + 2 ? rows : rows.slice(0, first);
  const more = Object.assign(html("button", { class: "screen" }, "Show all"), { onclick: () => onChange(unfolded.add(id)) });
  byId(id).replaceChildren(
    html("div", { class: "scroller" }, tableOf(headings, shown.map((cells) => cells()))),
    ...(shown === rows ? [] : [html("p", { class: "hint" }, `The first ${shown.length} of ${whole(rows.length)}. `, more)]));
}

const meter = (share) =>
  [percent(share), html("span", { class: "meter", "aria-hidden": true }, html("span", { style: `width:${100 * share}%` }))];

function splitTable(view, axis) {
  const { name, title, totalUnit } = measures[axis];
  const parts = partsOf(view, axis);
  const total = parts.reduce((sum, [, part]) => plus(sum, part), ZERO);
  const hasShares = signOf(total) > 0 && parts.every(([, part]) => signOf(part) >= 0);
  const spell = (value) => quantity(toNumber(value), totalUnit, readable);
  // Today's plan has totals only for the objectives, and only for all periods together.
  const hasToday = own && view.period === null && axis < objectives.length;
  const todays = new Map(hasToday ? own.charges.filter(([, measure]) => measure === name).map(([kind, , part]) => [kind, fraction(part)]) : []);
  if (hasToday) todays.set("freight", [...todays.values()].reduce(minus, own.totals[axis])).set("total", own.totals[axis]);
  const row = ([kind, part]) => [
    kind === "freight" && name !== "cost" ? "On the lanes" : kind === "load" ? "Whole loads" : capital(kind),
    ...(hasToday ? [spell(todays.get(kind) ?? ZERO)] : []),
    spell(part),
    hasShares && kind !== "total" ? meter(toNumber(over(part, total))) : "",
  ];
  return tableOf([capital(title), ...(hasToday ? ["Today"] : []), "This plan", hasShares ? "Share" : ""], [...parts, ["total", total]].map(row));
}

// One for each subject, and one more for each product that has a bound of its own there.
function usesOf({ plan, period, uses }, kind, subjects) {
  const shown = period === null ? [...Array(PERIODS).keys()] : [period];
  const bounded = groupedBy(uses.filter((use) => use.kind === kind), ({ subject, product }) => `${subject} ${product}`);
  const isBounded = new Set(bounded.filter(([{ product }]) => product === null).map(([{ subject }]) => subject));
  const rows = [...bounded.map((each) => [each[0].subject, each[0].product, each]), ...subjects.filter((at) => !isBounded.has(at)).map((at) => [at, null, []])];
  return rows.map(([subject, product, each]) => {
    const used = shown.reduce((sum, at) => sum + plan.useOf(kind, subject, product, at), 0n);
    // Limits add up only if every period has one.
    const limit = each.length === shown.length ? each.reduce((sum, use) => sum + use.limit, 0n) : null;
    const full = each.filter(({ isFull }) => isFull).map((use) => use.period);
    return {
      subject, product,
      used: plan.number(used),
      limit: limit === null ? null : plan.number(limit),
      share: limit ? toNumber([used, limit]) : null,
      note: full.length ? `full${whenFull(full, period)}` : limit === 0n ? "closed" : "",
    };
  });
}

const useName = (name, { product, note }) =>
  [name + (product === null ? "" : ` (${data.products[product]})`), ...(note ? [" ", html("small", { class: "full" }, note)] : [])];
const limitCells = ({ limit, share }) => [limit === null ? "" : readable(limit), share === null ? "" : meter(share)];

function showDepots(view, onChange) {
  const depots = [...sites.keys()].filter((site) => sites[site].rank === "depot");
  const closed = closedSites(view.plan.piece);
  const uses = usesOf(view, "throughput", depots).map((use) => (closed.includes(use.subject) && !use.used ? { ...use, share: null, note: "closed" } : use))
    .sort((one, two) => (two.share ?? -1) - (one.share ?? -1) || two.used - one.used);
  const hasLimits = boundsOf("throughput").length > 0;
  showFolded("depots", ["Place", withUnit("Received", data.amountUnit), ...(hasLimits ? ["Limit", "Use"] : [])],
    uses.map((use) => () => [useName(sites[use.subject].name, use), readable(use.used), ...(hasLimits ? limitCells(use) : [])]), onChange);
}

function showFleets(view, onChange) {
  const counts = loadCounts(view);
  const uses = usesOf(view, "fleet", [...data.modes.keys()]).sort((one, two) => one.subject - two.subject || (one.product ?? -1) - (two.product ?? -1));
  const loads = ({ subject, product }) => (product === null && statedLanes.some(({ mode, load }) => mode === subject && load) ? whole(counts[subject]) : "");
  showFolded("fleets", ["Mode", withUnit("Carried", data.amountUnit), ...(hasLoads ? ["Loads"] : []), ...(hasFleets ? ["Fleet", "Use"] : [])],
    uses.map((use) => () => [
      useName(modeName(data.modes[use.subject].name) || "all lanes", use), readable(use.used),
      ...(hasLoads ? [loads(use)] : []), ...(hasFleets ? limitCells(use) : []),
    ]), onChange);
}

function showUsage(view, onChange) {
  const when = during(view.period);
  say("split-heading", `The parts of the ${listed(splitAxes.map((axis) => measures[axis].title))}${when}`);
  say("depots-heading", `Depots${when}`);
  say("fleets-heading", `${capital(listed([hasLoads && "loads", hasFleets && "fleets"].filter(Boolean)))}${when}`);
  byId("split").replaceChildren(...splitAxes.map((axis) => splitTable(view, axis)));
  say("split-note", view.period !== null && data.choiceCharges.some(([kind]) => kind === "fixed") && "Fixed charges are for all periods together, and are left out.");
  if (hasDepots) showDepots(view, onChange);
  if (hasLoads || hasFleets) showFleets(view, onChange);
}
