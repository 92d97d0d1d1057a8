// The tableau. It is built once and then filled in, so that the keyboard's focus stays put.

const buttons = new Map();
const potentialBoxes = new Map();

function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

const cellAt = (row, column) => cells.find((cell) => cell.row === row && cell.column === column);

function buildTableau() {
  const line = () => add(byId("tableau"), "tr");
  const heading = (parent, scope, textContent, className = "") =>
    add(parent, "th", { scope, textContent, className, title: textContent });
  const amount = (parent, node) => add(parent, "td", { textContent: figure(node.amount) });
  const potential = (parent, node) =>
    potentialBoxes.set(node, add(parent, "td", { className: "potential" }));

  const top = line();
  add(top, "td");
  for (const column of columns) heading(top, "col", column.name);
  for (const text of ["supply", symbolOf(rows[0])]) heading(top, "col", text, "margin");
  for (const row of rows) {
    const middle = line();
    heading(middle, "row", row.name);
    for (const column of columns) {
      const cell = cellAt(row, column);
      const box = add(middle, "td", cell ? {} : { className: "cell margin", textContent: "closed" });
      if (!cell) continue;
      const button = add(box, "button", { id: `cell-${row.at}-${column.at}` });
      button.tabIndex = buttons.size ? -1 : 0;
      for (const className of ["sign", "cost", "figure", "note"]) add(button, "span", { className });
      buttons.set(cell, button);
    }
    amount(middle, row);
    potential(middle, row);
  }
  for (const [text, fill] of [["demand", amount], [symbolOf(columns[0]), potential]]) {
    const bottom = line();
    heading(bottom, "row", text, "margin");
    for (const column of columns) fill(bottom, column);
  }
}

function noteText(basis, cell) {
  const hasModes = cells.some((each) => each.lanes.length > 1) && !isBarred(cell);
  const modes = hasModes ? basis.tied.get(cell).map((lane) => lane.mode).join(" or ") : "";
  const floor = cell.minimum.sign ? `min ${figure(cell.minimum)}` : "";
  return [modes && `by ${modes}`, floor].filter(Boolean).join(", ");
}

// The classes that light a cell, or its arc.
function lighting(cell, lit, cycle) {
  return [{ 1: "gain", "-1": "loss" }[cycle.get(cell)], cell === lit && "lit"].filter(Boolean);
}

function fillTableau(basis, lit, cycle) {
  for (const [cell, button] of buttons) {
    const isBasic = basis.flows.has(cell);
    const reduced = basis.reduced.get(cell);
    const [sign, cost, main, note] = [
      signOf(cycle.get(cell)),
      shown(basis.value(cell)),
      isBasic ? figure(basis.amount(cell)) : shown(reduced),
      noteText(basis, cell),
    ];
    [sign, cost, main, note].forEach((text, at) => {
      if (button.children[at].textContent !== text) button.children[at].textContent = text;
    });
    const kind = isBasic ? "basic" : reduced.sign < 0 ? "improving" : "free";
    button.parentNode.className = ["cell", kind, ...lighting(cell, lit, cycle)].join(" ");
    button.ariaLabel = [
      named(cell), note, `c ${cost}`, `${isBasic ? "amount" : "reduced cost"} ${main}`,
      sign && `${sign} on the cycle`,
    ].filter(Boolean).join(", ");
  }
  for (const [node, box] of potentialBoxes) box.textContent = potentialText(basis, node);
}

// The nearest open cell in a direction, or else the same one.
function neighbour(cell, down, across) {
  let [row, column] = [rows.indexOf(cell.row), columns.indexOf(cell.column)];
  while (rows[row += down] && columns[column += across]) {
    const found = cellAt(rows[row], columns[column]);
    if (found) return found;
  }
  // Closed routes can cut a cell off in every direction, so sideways goes on to the next row.
  const inOrder = [...buttons.keys()];
  return inOrder[inOrder.indexOf(cell) + across] ?? cell;
}
