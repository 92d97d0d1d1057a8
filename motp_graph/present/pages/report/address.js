// The chosen plan, the period, the filters and each list's order, in the address: #plan=3+1/7&period=Feb&mode=rail&shipments=-2
// A plan among the points in whole units is #point=12. Corners have the library's numbers. Where
// the start of a piece has none, they count from that start: #piece=2&plan=0+1/7

let pickedPeriod = null; // null for all of them

function fragmentOf({ point, corner, share }, listings) {
  const number = curve.numbered.indexOf(corner);
  const from = (start) => ["plan", share[0] ? `${start} ${share.join("/")}` : String(start)];
  const entries = [
    ...(point !== undefined ? [["point", point]] : number < 0 ? [["piece", curve.pieceOf[corner]], from(0)] : [from(number)]),
    ...(pickedPeriod === null ? [] : [["period", periods[pickedPeriod]]]),
    ...Object.entries(filters).filter(([, name]) => name),
    ...listings.filter(({ order }) => order).map(({ id, order }) => [id, order.sign * (order.column + 1)]),
  ];
  return `#${new URLSearchParams(entries)}`.replaceAll("%2F", "/");
}

// Sets the period, the filters and the orders, and gives the position. Whatever makes no sense here is ignored.
function readFragment(listings) {
  const asked = new URLSearchParams(location.hash.slice(1));
  for (const [kind, names] of Object.entries(FILTERS)) filters[kind] = names.includes(asked.get(kind)) ? asked.get(kind) : "";
  pickedPeriod = periods.includes(asked.get("period")) ? periods.indexOf(asked.get("period")) : null;
  for (const listing of listings) {
    const order = Number(asked.get(listing.id));
    const column = Math.abs(order) - 1;
    listing.order = column in listing.columns ? { column, sign: Math.sign(order) } : null;
  }
  const point = Number(/^\d+$/.exec(asked.get("point"))?.[0]);
  if (front && point <= front.last) return { point };
  const [, number, top = 0, bottom = 1] = /^(\d+)(?: (\d{1,2000})\/(\d{1,2000}))?$/.exec(asked.get("plan")) ?? [];
  const [share, piece] = [fraction([top, bottom]), curve.pieces[Number(/^\d+$/.exec(asked.get("piece"))?.[0])]];
  const corner = asked.has("piece") ? piece?.first + Number(number) : curve.numbered[Number(number)];
  const isOnCurve = share[0] < share[1] && corner <= (piece?.last ?? LAST) && (!share[0] || curve.isJoined(corner));
  if (!isOnCurve) return null;
  return share[0] || curve.isCorner(corner) ? between(corner, share) : curve.within(0, curve.corners[corner][0]);
}

let pendingFragment;

// Browsers ration changes of address, so it waits for a drag to pause.
function writeFragment(fragment) {
  clearTimeout(pendingFragment);
  pendingFragment = setTimeout(() => {
    try {
      history.replaceState(null, "", fragment);
    } catch {
      // A page framed in a notebook or a mail has no address of its own.
    }
  }, 150);
}
