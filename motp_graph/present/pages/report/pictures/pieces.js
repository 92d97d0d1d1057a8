// A curve in pieces: a line for each, a dotted step for each jump, and a mark of what changes.

const MOST_LETTERS = 150; // in the marks of all pieces; more would hide the shape of the curve
const MARK_WIDTH = 150;
const FEW_PIECES = 4;

const inPieces = (plans, spots) => plans.pieces.map(({ first, last }) => spots.slice(first, last + 1));

// Each of the `lines` has the spots of one piece.
function jumpPath(lines, attributes) {
  const steps = lines.slice(1).map(([[x, y]], before) => `M${lines[before].at(-1)}H${x}V${y}`);
  return steps.length ? [svg("path", { d: steps.join(""), ...attributes })] : [];
}

// A filled dot at each end that is a plan of the curve, and a hollow one at an end that is only a limit.
function endDots(plans, spots, kind = "") {
  if (plans.pieces.length < 2) return [];
  const ends = [...new Set(plans.pieces.flatMap(({ first, last }) => [first, last]))];
  const r = ends.length > 40 ? 2.5 : 3.2;
  const dot = (corner, state) => svg("circle", { class: `piece-end ${state} ${kind}`, cx: spots[corner][0], cy: spots[corner][1], r });
  return [
    ...openEnds(plans).map((corner) => dot(corner, "limit")),
    ...ends.filter((corner) => plans.isCorner(corner)).map((corner) => dot(corner, "plan")),
  ];
}

// Where two pieces cross, the start of the second is the same point as the end of the first.
const isCrossing = ({ corners }, corner) => corners[corner].slice(0, 2).every((total, axis) => isSame(total, corners[corner - 1][axis]));
const openEnds = (plans) => [...plans.limitEnds].filter((corner) => !isCrossing(plans, corner));

function pieceKeys(curves) {
  const jumps = ({ pieces, corners }) => pieces.slice(1).some(({ first }) => !isCrossing({ corners }, first));
  return [
    ...(curves.some(jumps) ? [html("li", {}, swatch(svg("path", { class: "jump", d: "M0 8H30" })), `a jump, with no${ifAllFound} plans`)] : []),
    ...(curves.some((each) => openEnds(each).length)
      ? [html("li", {}, swatch(svg("circle", { class: "piece-end limit", cx: 22, cy: 8, r: 3.2 })), "an end that another plan betters")] : []),
  ];
}

// Lines break between the items of a list, so that a name stays whole.
function foldedChange(change) {
  const lines = [];
  for (const item of change.split(/(?<=,) | (?=and )/)) {
    if (lines.length && textWidth(`${lines.at(-1)} ${item}`) <= MARK_WIDTH) lines.push(`${lines.pop()} ${item}`);
    else lines.push(shortened(item, 1.4 * MARK_WIDTH));
  }
  return lines;
}

// Each is { label, leader }, for as many pieces as fit: first those that cover most of the chart for the fewest words.
// The cards say what the first piece opens.
function pieceMarks(room, lines) {
  const worth = (piece) => Math.hypot(...lines[piece].at(-1).map((value, axis) => value - lines[piece - 1].at(-1)[axis])) / data.pieces[piece].change.length;
  const marks = [];
  let letters = 0;
  for (const piece of [...lines.keys()].slice(1).sort((one, two) => worth(two) - worth(one))) {
    if (letters > MOST_LETTERS) break;
    const mark = ledLabel(room, foldedChange(data.pieces[piece].change), lines[piece][0]);
    if (!mark) continue;
    marks.push(mark);
    letters += data.pieces[piece].change.length;
  }
  return marks;
}

// A label at some distance from its spot, with a thin line to it that crosses no other label.
// A level one must miss the curve too, or it would run along a jump and seem to point at its start.
function ledLabel(room, lines, [x, y]) {
  for (const gap of [16, 30, 46, 64, 84]) {
    for (const side of [[1, -1], NORTH, [-1, 1], SOUTH, [-1, -1], [-1, -0.5], [-1, 0.2], EAST, WEST]) {
      const reach = side[0] && side[1] ? 0.7 * gap : gap;
      const end = [x + side[0] * reach, y + side[1] * reach];
      const along = Array.from({ length: gap >> 2 }, (_, at) => 1 - (4 * at) / gap).filter((share) => share * gap > 9)
        .map((share) => squareAt([x + share * (end[0] - x), y + share * (end[1] - y)], 1));
      const label = along.every((box) => room.isFree(box, side[1] !== 0)) && room.label(lines, [x, y], [side], gap);
      if (!label) continue;
      for (const box of along) room.take(box);
      return { label, leader: `M${x} ${y}L${end}` };
    }
  }
  return null;
}

// Targets for the pointer, so that every piece can tell what changes there.
const pieceStarts = (lines) => lines.map(([[cx, cy]], piece) => Object.assign(svg("circle", { class: "piece-start", cx, cy, r: 6 }),
  { details: () => capital(data.pieces[piece].change) }));
