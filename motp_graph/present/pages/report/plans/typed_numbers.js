// Numbers as people type them: 16M, €1.5k, 1,50,00,000, 2 crore. A doubtful one is refused in words.

const POWERS = new Map([
  [3, "k thousand"], [5, "l lakh lac"], [6, "m mm mn mio mil million"], [7, "cr crore"], [9, "b bn billion"], [12, "tn trillion"],
].flatMap(([power, words]) => words.split(" ").map((word) => [word, power])));
const CURRENCIES = new Map([
  ["$", "usd us$ dollar cad aud nzd sgd"], ["€", "eur euro"], ["£", "gbp"], ["₹", "inr rs rs. rupee"], ["¥", "jpy cny yen yuan"],
].flatMap(([sign, words]) => words.split(" ").map((word) => [word, sign])));

// How digits may be grouped, each with the mark that then starts the decimals.
const GROUPINGS = [
  /^(\d*)(?:\.(\d*))?$/,
  /^([1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  /^([1-9]\d{0,2}(?:[ '’]\d{3})+|[1-9]\d?(?: \d\d)+ \d{3})(?:[.,](\d*))?$/,
  /^([1-9]\d{0,2}(?:\.\d{3}){2,})(?:,(\d*))?$/,
  /^([1-9]\d{0,2}\.\d{3}),(\d+)$/,
];

const lookUp = (words, word) => words.get(word) ?? (word.length > 3 ? words.get(word.replace(/s$/, "")) : undefined);
const currencyOf = (word) => (/^\p{Sc}$/u.test(word) ? word : lookUp(CURRENCIES, word));
const wordsIn = (text) => text.toLowerCase().match(/us\$|rs\.|\p{Sc}|[^\s\p{Sc}]+/gu) ?? [];

function digitsAsFraction(digits) {
  const [, units, decimals = ""] = GROUPINGS.reduce((found, pattern) => found ?? pattern.exec(digits), null) ?? [];
  return units === undefined ? null : [BigInt(units.replace(/\D/g, "") + decimals), 10n ** BigInt(decimals.length)];
}

function digitsFault(digits) {
  const readings = /^\d+,\d+$/.test(digits) && [digits.replace(",", "."), whole(Number(digits.replace(",", "")))];
  return readings ? `“${digits}” could mean ${readings.join(" or ")}. Use a point for decimals.`
    : `The digits of “${digits}” are not in the usual groups.`;
}

// Why a word beside the number cannot be taken as its unit; empty if it can.
function unitFault(word, { unit, isMoney, unitNames }) {
  const own = wordsIn(unit);
  if (own.includes(word) || unitNames.includes(word)) return "";
  const sign = isMoney && currencyOf(word);
  if (sign && (!unit || own.some((each) => currencyOf(each) === sign))) return "";
  if (sign || unit) return `This limit is in ${unit}, and “${word}” is not converted.`;
  return `“${word}” is not understood.`;
}

// A `field` has the `unit` of the limit, the other `unitNames` for it, and whether it `isMoney`.
// The answer is { value, isScaled }, or { fault }.
function typedNumber(typed, field) {
  const text = typed.normalize("NFKC").replace(/[−–]/g, "-").replace(/\/-\s*$/, "").trim();
  const parts = /^([-+]?)\s*(rs\.|[^\d.,+-]*)\s*([-+]?)(\.?\d(?:[\d.,'’]| (?=\d))*)(?:e([-+]?\d{1,3}))?(\D*)$/iu.exec(text);
  if (!parts || (parts[1] && parts[3])) return { fault: "" };
  const [, sign, before, laterSign, digits, exponent = 0, after] = parts;
  const number = digitsAsFraction(digits);
  if (!number) return { fault: digitsFault(digits) };

  const [own, words] = [wordsIn(field.unit), wordsIn(after)];
  if (own.length && words.slice(-own.length).join(" ") === own.join(" ")) {
    // Where the unit is m, the same letter could be a multiplier.
    if (words.length === 1 && POWERS.has(words[0])) return { fault: `“${after.trim()}” could be the unit or a multiplier. Type the digits alone.` };
    words.length -= own.length;
  }
  let power = 0;
  while (words.length && lookUp(POWERS, words[0])) power += lookUp(POWERS, words.shift());
  if (power && !field.isMoney && /^\s*m\b/.test(after)) {
    return { fault: `“m” could mean million, minutes or metres. Type “million”, or the digits alone.` };
  }
  if (power && own.some((word) => lookUp(POWERS, word) || /000/.test(word))) {
    return { fault: `This limit is already in ${field.unit}, so “${typed.trim()}” could mean two amounts. Type the digits alone.` };
  }
  const fault = [...wordsIn(before), ...words].map((word) => unitFault(word, field)).find(Boolean);
  if (fault) return { fault };
  const tens = power + Number(exponent);
  const signed = times(number, [(sign || laterSign) === "-" ? -1n : 1n, 1n]);
  return { value: (tens < 0 ? over : times)(signed, [10n ** BigInt(Math.abs(tens)), 1n]), isScaled: tens !== 0 };
}
