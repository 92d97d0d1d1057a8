// The stock at the end of each period: a bar for each period, in parts for the places that keep most.

const STOCK_COLOURS = ["#0b5c6b", "#56B4E9", "#E69F00", "#CC79A7", "#009E73"];
const OTHER_STOCK = "#aab3bc";
const hasStock = periods.length > 1 && data.keepsStock;

// One for each site and product, the largest first.
function stockLines(plan) {
  const places = [...plan.stock.keys()].filter((place) => plan.kept[place]);
  return groupedBy(places, (place) => `${siteAt(place)} ${productNumberAt(place)}`).map(([place]) => {
    const [site, product] = [siteAt(place), productNumberAt(place)];
    const amounts = periods.map((_, period) => plan.number(plan.kept[placeOf(site, product, period)]));
    const name = sites[site].name + (productAt(place) && ` (${productAt(place)})`);
    return { site, product, name, amounts, sum: amounts.reduce((one, two) => one + two) };
  }).sort((one, two) => two.sum - one.sum);
}

const sumIn = (lines, period) => lines.reduce((sum, { amounts }) => sum + amounts[period], 0);

function stockSeries(lines) {
  // In the order of the sites, so that a place mostly keeps its colour from one plan to the next.
  const named = lines.slice(0, STOCK_COLOURS.length).sort((one, two) => one.site - two.site || one.product - two.product);
  const rest = lines.slice(named.length);
  return [
    ...named.map((line, at) => ({ ...line, colour: STOCK_COLOURS[at] })),
    ...(rest.length ? [{ name: counted(rest.length, "other"), colour: OTHER_STOCK, amounts: periods.map((_, at) => sumIn(rest, at)) }] : []),
  ];
}

function drawStock(series, picked, width, onPick) {
  const sums = periods.map((_, period) => sumIn(series, period));
  const highest = 1.12 * sums.reduce((top, sum) => Math.max(top, sum));
  const marks = ticks(0, highest, 5).map((value) => [brief(value), value]);
  const [height, top, floor, left] = [190, 22, 168, Math.max(...marks.map(([text]) => textWidth(text))) + 10];
  const [pitch, yAt] = [(width - left) / periods.length, (amount) => floor - (amount / highest) * (floor - top)];
  const [room, thickness] = [new Room([0, 0, width, height]), Math.min(60, 0.7 * pitch)];
  const label = (text, spot, side, kind = "axis") => labelTexts(room.label([text], spot, [side], 3), kind);
  const bar = (name, period) => {
    const x = left + (period + 0.5) * pitch;
    let below = 0;
    const parts = series.filter(({ amounts }) => amounts[period]).map(({ amounts, colour }) => {
      below += amounts[period];
      return svg("rect", { x: x - thickness / 2, y: yAt(below), width: thickness, height: floor - yAt(amounts[period]), fill: colour });
    });
    const told = series.filter(({ amounts }) => amounts[period]).map((each) => `${each.name}: ${goods(each.amounts[period], "")}`);
    return Object.assign(svg("g", { class: period === picked ? "bar picked" : "bar" },
      svg("rect", { class: "column", x: x - pitch / 2, y: top, width: pitch, height: height - top }), ...parts,
      ...label(` ${name} `, [x, floor], SOUTH), ...(sums[period] ? label((sums[period] < 1e5 ? rounded : brief)(sums[period]), [x, yAt(sums[period])], NORTH, "") : [])), {
      details: () => [`End of ${name}: ${goods(sums[period], "")}`, ...told].join("\n"),
      onclick: () => onPick(period === picked ? null : period),
    });
  };
  filled(byId("stock-chart"), { viewBox: `0 0 ${width} ${height}` }).replaceChildren(
    ...label(withUnit("Stock", data.amountUnit), [-3, 8], EAST),
    ...marks.flatMap(([text, value]) => [svg("path", { class: "grid", d: `M${left} ${yAt(value)}H${width}` }), ...label(text, [left - 1, yAt(value)], WEST)]),
    ...periods.map(bar));
}

function showStockTable(plan, lines) {
  const full = plan.uses.filter(({ kind, isFull }) => kind === "holding capacity" && isFull);
  const keys = new Set(full.map(({ subject, product, period }) => `${subject} ${product} ${period}`));
  const cell = ({ site, product, amounts }, period) => (!amounts[period] ? ""
    : tagged([product, null].some((each) => keys.has(`${site} ${each} ${period}`)) && "full", readable(amounts[period])));
  const shown = periods.slice(0, -1); // nothing is kept after the last
  byId("stock-table").replaceChildren(tableOf(["Place", ...shown], lines.map((line) => [line.name, ...shown.map((_, period) => cell(line, period))])));
}

function showStock({ plan, period }, width, onPick) {
  const lines = stockLines(plan);
  const series = stockSeries(lines);
  say("stock-note", !lines.length && "This plan keeps no stock from one period to the next.");
  byId("stock-shown").hidden = !lines.length;
  if (!lines.length) return;
  drawStock(series, period, width, onPick);
  byId("stock-key").replaceChildren(...series.map(({ name, colour }) =>
    html("li", {}, swatch(svg("rect", { x: 12, y: 1, width: 14, height: 14, fill: colour })), name)));
  if (byId("stock-details").open) showStockTable(plan, lines);
}
