// The lists of shipments and of moves, which share their filters and sort by any column.

const [FIRST_ROWS, MORE_ROWS] = [40, 500];
const alphabet = new Intl.Collator("en", { numeric: true });
const namesIn = (...fields) =>
  [...new Set(lanes.flatMap((lane) => fields.map((field) => lane[field])))].filter(Boolean).sort(alphabet.compare);
const FILTERS = { place: namesIn("origin", "destination"), mode: namesIn("mode"), product: namesIn("product") };
const filters = { place: "", mode: "", product: "" };

function passesFilters({ lane }) {
  const { origin, destination, mode, product } = lanes[lane];
  return (!filters.place || filters.place === origin || filters.place === destination) &&
    (!filters.mode || filters.mode === mode) && (!filters.product || filters.product === product);
}

const NAME_COLUMNS = [["origin", "From"], ["destination", "To"], ["mode", "Mode"], ["product", "Product"], ["period", "Period"]]
  .filter(([field]) => lanes.some((lane) => lane[field]))
  .map(([field, heading]) => ({
    heading, isText: true, of: ({ lane }) => lanes[lane][field],
    compare: field === "period" ? (one, two) => periods.indexOf(one) - periods.indexOf(two) : alphabet.compare,
  }));
const figureColumn = (heading, at) => ({ heading, of: ({ figures }) => figures[at] });

const tagged = (tag, text) => [...(tag ? [html("small", { class: tag }, `${tag} `)] : []), text];
const hasLoads = statedLanes.some(({ load }) => load);

// A row is { lane, figures }. At first the largest come first, by the figure at `weighty`.
class Listing {
  constructor(id, noun, columns, weighty, onChange) {
    Object.assign(this, { id, noun, weighty, columns: [...NAME_COLUMNS, ...columns], order: null, most: FIRST_ROWS });
    this.headers = this.columns.map(({ heading, isText }, column) => {
      const button = html("button", {}, heading);
      button.onclick = () => {
        this.order = { column, sign: this.order?.column === column ? -this.order.sign : isText ? 1 : -1 };
        onChange();
      };
      return html("th", { scope: "col", class: isText ? "text" : "number" }, button);
    });
    [this.body, this.note] = [html("tbody", { id }), html("span", { id: `${id}-note` })];
    this.more = html("button", { id: `${id}-more`, class: "screen" });
    this.more.onclick = () => {
      this.most += MORE_ROWS;
      onChange();
    };
    this.table = html("table", {}, html("thead", {}, html("tr", {}, ...this.headers)), this.body);
    byId(`${id}-part`).append(html("div", { class: "scroller" }, this.table), html("p", { class: "hint" }, this.note, " ", this.more));
    byId(`${id}-part`).hidden = false;
  }

  sorted(rows) {
    const bulk = ({ figures }) => Math.abs(figures[this.weighty]);
    rows.sort((one, two) => bulk(two) - bulk(one) || one.lane - two.lane);
    if (!this.order) return rows;
    const { of, compare = (one, two) => one - two } = this.columns[this.order.column];
    return rows.sort((one, two) => this.order.sign * compare(of(one), of(two)));
  }

  // `printed` is how many rows there is room for on paper.
  show(all, printed, when) {
    const rows = this.sorted(all.filter(passesFilters));
    const shown = rows.slice(0, printed ?? this.most);
    this.headers.forEach((header, column) => header.setAttribute("aria-sort",
      this.order?.column !== column ? "none" : this.order.sign > 0 ? "ascending" : "descending"));
    const cell = (row, { isText, of, cells }) =>
      html("td", { class: isText ? "text" : "number" }, ...(cells?.(row) ?? [isText ? of(row) : readable(of(row))]));
    patch(this.body, shown.map((row) => [row, () => html("tr", {}, ...this.columns.map((column) => cell(row, column)))]));
    this.table.hidden = !rows.length;

    const bulk = (some) => some.reduce((sum, { figures }) => sum + Math.abs(figures[this.weighty]), 0);
    const rest = rows.slice(shown.length);
    const chosen = listed(Object.values(filters).filter(Boolean));
    this.note.textContent = [
      chosen ? `${whole(rows.length)} of ${counted(all.length, this.noun)}${when} ${rows.length === 1 ? "matches" : "match"} ${chosen}.`
        : all.length ? `${counted(all.length, this.noun)}${when}.` : `No ${this.noun}s${when}.`,
      rest.length && `The list leaves out the ${this.order ? "last" : "smallest"} ${whole(rest.length)}, ` +
        `with ${percent(bulk(rest) / bulk(rows))} of the amount.`,
      rest.length && printed && "The page on screen has them all.",
    ].filter(Boolean).join(" ");
    this.more.hidden = !rest.length;
    this.more.textContent = rest.length > MORE_ROWS ? `Show ${MORE_ROWS} more` : "Show all";
  }
}

function shipmentListing(onChange) {
  const amount = figureColumn(withUnit("Amount", data.amountUnit), 0);
  amount.cells = ({ figures, isFull }) => tagged(isFull && "full", readable(figures[0]));
  const loads = { heading: "Loads", of: (row) => row.loads ?? 0 };
  loads.cells = (row) => (row.loads === null ? [] : tagged(row.isShared && "shared", whole(row.loads)));
  const values = measures.map(({ title, averageUnit, isSpan }, axis) =>
    figureColumn(averageUnit || isSpan ? withUnit(capital(title), averageUnit) : `${capital(title)} a unit`, axis + 1));
  return new Listing("shipments", "shipment", [amount, ...(hasLoads ? [loads] : []), ...values], 0, onChange);
}

const shipmentRows = ({ shipments }) =>
  shipments.map(({ lane, arc, amount, isFull, loads, isShared }) => ({ lane, isFull, loads, isShared, figures: [amount, ...arc.values] }));

function moveListing(id, names, onChange) {
  const change = figureColumn(withUnit("Change", data.amountUnit), 2);
  change.cells = ({ figures: [, , by] }) =>
    [html("b", { class: by > 0 ? "rise" : "fall" }, `${by > 0 ? "+" : "−"}${readable(Math.abs(by))}`)];
  return new Listing(id, "change", [...names.map(figureColumn), change], 2, onChange);
}

function cornerRows(onChoice) {
  const count = curve.numbered.length;
  const stride = Math.ceil(count / 200);
  const corners = [...curve.numbered.entries()].filter(([number, corner]) => number % stride === 0 || corner === LAST);
  const row = (tag, cells) => html("tr", {}, ...cells.map((cell) => html(tag, { class: "number" }, cell)));
  const headings = ["Corner", ...(hasPieces ? ["Piece"] : []), ...inAll.map(({ label, unit }) => withUnit(capital(label), unit)), "Weight from", "Weight to"];
  return [
    ...(stride > 1 ? [html("caption", { class: "hint" }, `One corner in ${stride}, of ${whole(count)}.`)] : []),
    html("thead", {}, row("th", headings)),
    html("tbody", {}, ...corners.map(([number, corner]) => row("td", [
      Object.assign(html("button", {}, number), { onclick: () => onChoice(atCorner(corner)) }),
      ...(hasPieces ? [curve.pieceOf[corner]] : []),
      ...inAll.map(({ axis }) => readable(toNumber(curve.corners[corner][axis]))),
      ...weightsAt(corner),
    ]))),
  ];
}
