// Exact fractions as [top, bottom] pairs of BigInt, and their spellings.

const [ZERO, ONE] = [[0n, 1n], [1n, 1n]];
const fraction = (texts) => texts.map(BigInt);
const plus = ([a, b], [c, d]) => (b === d ? [a + c, b] : [a * d + c * b, b * d]);
const minus = (one, [c, d]) => plus(one, [-c, d]);
const times = ([a, b], [c, d]) => [a * c, b * d];
const over = (one, [c, d]) => times(one, c < 0n ? [-d, -c] : [d, c]);
const signOf = ([top]) => (top > 0n) - (top < 0n);
const size = ([top, bottom]) => [top < 0n ? -top : top, bottom];
const isSame = (one, other) => !minus(one, other)[0];
const mixed = (from, to, share) => (share[0] ? plus(from, times(share, minus(to, from))) : from);

function lowest([top, bottom]) {
  let [divisor, rest] = size([top, bottom]);
  while (rest) [divisor, rest] = [rest, divisor % rest];
  return [top / divisor, bottom / divisor];
}

function toNumber([top, bottom]) {
  const [above, below] = [Number(top), Number(bottom)];
  if (Number.isSafeInteger(above) && Number.isSafeInteger(below)) return above / below;
  const digits = 20 + String(bottom).length;
  return Number(`${(top * 10n ** BigInt(digits)) / bottom}e-${digits}`);
}

// A comma is taken only as a thousands separator, so that 1,5 is refused and not misread.
function parseDecimal(text) {
  const match = /^(-?)(\d{1,3}(?:,\d{3})+|\d*)(?:\.(\d*))?$/.exec(text.replace(/\s/g, ""));
  if (!match || !/\d/.test(text)) return null;
  const [, sign, units, decimals = ""] = match;
  return [BigInt(sign + units.replaceAll(",", "") + decimals), 10n ** BigInt(decimals.length)];
}

function lossless(amount) {
  const [top, bottom] = lowest(amount);
  const places = bottom.toString(2).length;
  const scale = 10n ** BigInt(places);
  if (scale % bottom) return `${top}/${bottom}`;
  const digits = String((top * scale) / bottom).padStart(places + 1, "0");
  return `${digits.slice(0, -places)}.${digits.slice(-places)}`.replace(/\.?0*$/, "");
}

const spelling = (options) => new Intl.NumberFormat("en-US", options).format;
const [threeDigits, fourDigits] = [3, 4].map((maximumSignificantDigits) => spelling({ maximumSignificantDigits }));
const [whole, twoDecimals] = [0, 2].map((maximumFractionDigits) => spelling({ maximumFractionDigits }));
const brief = spelling({ notation: "compact", maximumSignificantDigits: 4 });
const wholePercent = spelling({ style: "percent" });

const readable = (number) => (Math.abs(number) < 100 ? fourDigits : twoDecimals)(number);

// For sentences and headlines, where the cents of a large sum are noise.
const rounded = (number) => (Math.abs(number) < 1 ? threeDigits : Math.abs(number) < 1000 ? twoDecimals : whole)(number);

function percent(share) {
  const text = wholePercent(share);
  return share && text === "0%" ? "<1%" : share < 1 && text === "100%" ? ">99%" : text;
}
