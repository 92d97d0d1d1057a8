// The scenarios beside the unchanged problem, in one table and one chart.

const scenarios = (data.scenarios?.rows ?? []).map((row) => ({ ...row, plan: row.plan && pointOf(row.plan), pieces: row.pieces.map((each) => each.map(pointOf)) }))
  .map((row) => ({ ...row, line: row.pieces.flat() }));
const scenariosAs = !data.scenarios ? [] : objectives.map(({ isSpan }, axis) =>
  telling(axis, data.scenarios.byAverage ? axis === 1 : isSpan && data.scenarios.hasAverages));

const scenarioStroke = (at) => (at === 0 ? { stroke: "#1f2933" }
  : { stroke: scenarios[at - 1].colour, "stroke-dasharray": scenarios[at - 1].dashes.join(" ") });

function showScenarioTable() {
  const [told, [{ plan: base }]] = [scenariosAs[data.scenarios.comparedAxis], scenarios];
  const plans = scenarios.flatMap(({ plan }) => plan ?? []);
  const hasAmounts = plans.some(({ shipped }) => !isSame(shipped, plans[0].shipped));
  const hasUnmet = scenarios.some(({ unmet }) => unmet);
  const gap = (plan) => {
    const sign = base && plan !== base ? signOf(minus(told.of(plan), told.of(base))) : null;
    return sign === null ? "" : sign ? html("b", {}, `${sign > 0 ? "+" : "−"}${gapPhrase(told, base, plan)}`) : "none";
  };
  const headings = ["Scenario", "Difference", ...scenariosAs.map(({ label }) => capital(label)), ...(hasAmounts ? ["Delivered"] : []), ...(hasUnmet ? ["Unmet"] : [])];
  byId("scenario-table").replaceChildren(tableOf(headings, scenarios.map(({ name, words, plan, unmet, line }, at) => {
    const key = objectives[1] && line.length ? [swatch(svg("path", { d: "M0 8H30", "stroke-width": 3, ...scenarioStroke(at) }))] : [];
    const title = [...key, name, html("small", {}, words), ...(plan?.open ? [html("small", {}, openSentence(plan, 6))] : [])];
    if (!plan) return [title, line.length ? "out of reach" : "no plan", ...headings.slice(2).map(() => "")];
    return [
      title, gap(plan), ...scenariosAs.map(({ of, spell }) => spell(of(plan))),
      ...(hasAmounts ? [goods(toNumber(plan.shipped), "")] : []), ...(hasUnmet ? [goods(unmet, "")] : []),
    ];
  })));
  byId("scenario-remarks").replaceChildren(...scenarios.filter(({ remark }) => remark).map(({ name, remark }) => html("p", {}, `${name}: ${remark}.`)));
  say("scenarios-hint", `Each row has the best plan${data.scenarios.limit}${base ? `, and its difference in ${told.label} from the first row` : ""}.`,
    objectives[1] && "The chart has each whole curve, with a dot at that plan.",
    scenarios.some(({ pieces }) => pieces.length > 1) && `A thin dotted step is a jump to another design, and has no${ifAllFound} plans.`);
}

function drawScenarios(width, height) {
  const drawn = [...scenarios.keys()].filter((at) => scenarios[at].line.length);
  const origin = scenariosAs.map(({ of }) => of(scenarios[drawn[0]].line[0]));
  const offsets = (plan) => scenariosAs.map(({ of }, axis) => toNumber(minus(of(plan), origin[axis])));
  const ends = drawn.flatMap((at) => [scenarios[at].line[0], scenarios[at].line.at(-1)].map(offsets));
  const { grid, place } = chartFrame(width, height, scenariosAs, origin, ends);
  // The unchanged problem is drawn first and widest, so that a scenario with the same curve shows on it.
  filled(byId("scenario-chart"), { viewBox: `0 0 ${width} ${height}` }).replaceChildren(...grid, ...drawn.map((at) => {
    const [{ name, words, line, pieces, plan }, look] = [scenarios[at], scenarioStroke(at)];
    const [cx, cy] = place(offsets(plan ?? line[0]));
    const lines = pieces.map((piece) => piece.map((each) => place(offsets(each))));
    const alone = lines.length > 1 ? lines.filter((spots) => spots.length === 1).flat() : [];
    return Object.assign(svg("g", { class: "scenario" },
      ...jumpPath(lines, { class: "jump", style: `stroke:${look.stroke}` }),
      ...lines.map((spots) => svg("polyline", { points: spots.join(" "), "stroke-width": at ? 2.2 : 4, ...look })),
      ...alone.map(([x, y]) => svg("circle", { cx: x, cy: y, r: at ? 2 : 3, fill: look.stroke })),
      ...(plan || line.length === 1 ? [svg("circle", { cx, cy, r: at ? 4.5 : 6.5, fill: plan ? look.stroke : "white", stroke: plan ? "white" : look.stroke })] : [])),
    { details: () => [name, words].filter(Boolean).join("\n") });
  }));
}
