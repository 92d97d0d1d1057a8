// Finding room for labels, so that none covers another or leaves its picture.

const LINE = 14;
const measurer = document.createElement("canvas").getContext("2d");
measurer.font = "12px system-ui, sans-serif";
const widths = new Map();

function textWidth(text) {
  if (!widths.has(text)) widths.set(text, measurer.measureText(text).width);
  return widths.get(text);
}

// A long name loses its middle, as names often differ only at the end.
function shortened(text, width) {
  const letters = [...text];
  for (let kept = Math.min(letters.length - 2, 60); textWidth(text) > width && kept > 3; kept--) {
    text = `${letters.slice(0, Math.ceil(0.6 * kept)).join("")}…${letters.slice(-Math.floor(0.4 * kept)).join("")}`;
  }
  return text;
}

const squareAt = ([x, y], half) => [x - half, y - half, x + half, y + half];

// Boxes are [left, top, right, bottom], filed by the cells of a grid so that thousands stay quick.
class Room {
  constructor(bounds) {
    this.bounds = bounds;
    this.cells = new Map();
  }

  cellsOf([left, top, right, bottom]) {
    const cells = [];
    for (let x = left >> 5; x <= right >> 5; x++) {
      for (let y = top >> 5; y <= bottom >> 5; y++) cells.push(x + 1000 * y);
    }
    return cells;
  }

  // A soft box gives way to a label that insists.
  take(box, isSoft = false) {
    for (const cell of this.cellsOf(box)) {
      if (!this.cells.has(cell)) this.cells.set(cell, []);
      this.cells.get(cell).push({ taken: box, isSoft });
    }
    return box;
  }

  isFree(box, insists = false) {
    const [[left, top, right, bottom], { bounds }] = [box, this];
    const meets = ({ taken, isSoft }) =>
      !(insists && isSoft) && taken[0] < right && taken[2] > left && taken[1] < bottom && taken[3] > top;
    return left >= bounds[0] && top >= bounds[1] && right <= bounds[2] && bottom <= bounds[3] &&
      !this.cellsOf(box).some((cell) => this.cells.get(cell)?.some(meets));
  }

  // Takes the first free box for these lines, `gap` from a spot. A side is [x, y], each from -1 to 1.
  label(lines, [x, y], sides, gap, insists = false) {
    const [across, down] = [Math.max(...lines.map(textWidth)) + 2, LINE * lines.length];
    for (const [east, south] of sides) {
      const reach = east && south ? 0.7 * gap : gap;
      const [left, top] = [x + east * reach + ((east - 1) * across) / 2, y + south * reach + ((south - 1) * down) / 2];
      const box = [left, top, left + across, top + down];
      if (this.isFree(box, insists)) return { lines, box: this.take(box) };
    }
    return null;
  }
}

const [EAST, WEST, NORTH, SOUTH, ON_IT] = [[1, 0], [-1, 0], [0, -1], [0, 1], [0, 0]];
const AROUND = [EAST, WEST, NORTH, SOUTH, [1, -1], [1, 1], [-1, -1], [-1, 1], [0.5, -1], [-0.5, -1], [0.5, 1], [-0.5, 1]];

function labelTexts(label, kind = "") {
  return (label?.lines ?? []).map((line, at) =>
    svg("text", { x: label.box[0] + 1, y: label.box[1] + 11 + LINE * at, class: kind }, line));
}
