// The problem. Each site is a place for each product and period, numbered by product, period and site.

const data = JSON.parse(byId("data").textContent);
const { measures, sites, periods } = data;
const objectives = measures.slice(0, data.objectiveCount);
const PERIODS = periods.length || 1;

const siteAt = (place) => place % sites.length;
const periodAt = (place) => Math.floor(place / sites.length) % PERIODS;
const productNumberAt = (place) => Math.floor(place / (sites.length * PERIODS));
const productAt = (place) => data.products[productNumberAt(place)] ?? "";
const placeOf = (site, product, period) => (product * PERIODS + period) * sites.length + site;
const roleAt = (place) => ({ o: "origin", d: "destination", h: "hub" })[data.roles[place]];
const balances = data.balances.map(BigInt);
const lastHoldings = new Set(data.lastHoldings); // their stock is opening stock that is never used

// Every lane that any plan on the page uses, for one product and period. Those of the curve come
// first, and are also arcs.
const lanes = data.lanes.map((words) => {
  const [origin, destination, mode, product, period] = words.map((word) => data.words[word][0]);
  return { origin, destination, mode, product, period };
});

// A lane as it was stated, for all products and periods. `load` is what one vehicle carries.
const statedLanes = data.statedLanes.map(([mode, capacity, load], at) => ({
  mode,
  capacity: capacity && BigInt(capacity),
  load: load && BigInt(load),
  numerators: data.laneValues.map(({ values }) => BigInt(values[at])),
  values: data.laneValues.map(({ unit, values }) => toNumber(fraction([values[at], unit]))),
}));

// The products on a lane in one period share a `departure`, and one product's periods share a `band`.
const arcs = data.arcs.map(([from, to, stated]) => ({
  from, to, tail: siteAt(from), head: siteAt(to), period: periodAt(from), ...statedLanes[stated],
  departure: stated * PERIODS + periodAt(from),
  band: stated * (data.products.length || 1) + productNumberAt(from),
}));

// Throughputs, fleets and holding capacities. A bound on all products together has the product null.
const bounds = data.bounds.map(([kind, subject, product, period, limit]) => ({ kind, subject, product, period, limit: BigInt(limit) }));
const charges = data.charges.map(({ kind, axis, unit, values }) => ({
  kind, axis, unit: BigInt(unit), rates: values.flatMap((rate, place) => (rate === "0" ? [] : [[place, BigInt(rate)]])),
}));
