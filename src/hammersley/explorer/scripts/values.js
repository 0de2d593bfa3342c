// Values stay as they were written, and compare as exact fractions. As floats, integers above 2^53
// and long decimals would fall into false ties.
import { InputError, quoted } from "./errors.js";

/** @typedef {[bigint, bigint]} Ratio A numerator and a denominator, which is 0 for an infinity. */

const LONGEST_NUMERAL = 1000;
const VALUE_TEXT = /[^\s,;:[\](){}]+/g;

/** @param {string} text @returns {Ratio} */
function ratioOf(text) {
  const sign = text.startsWith("-") ? -1n : 1n;
  const unsigned = text.replace(/^[+-]/, "").toLowerCase();
  if (/^(inf|infinity|∞)$/.test(unsigned)) return [sign, 0n];
  const fraction = /^(\d+)\/(0*[1-9]\d*)$/.exec(unsigned);
  const decimal = /^(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/.exec(unsigned);
  if (text.length > LONGEST_NUMERAL || Math.abs(Number(decimal?.[3])) > 999) {
    throw new InputError(
      `The value ${quoted(text)} is too long: 1,000 characters and exponents to 999 are read.`,
    );
  }
  if (fraction) return [sign * BigInt(fraction[1]), BigInt(fraction[2])];
  if (!decimal) throw new InputError(`${quoted(text)} is not a number, such as 3, -0.5 or 2/3.`);
  const [, whole, decimals = "", exponent = "0"] = decimal;
  const digits = sign * BigInt(whole + decimals);
  const shift = BigInt(Number(exponent) - decimals.length);
  return shift < 0n ? [digits, 10n ** -shift] : [digits * 10n ** shift, 1n];
}

/** @param {Ratio} first @param {Ratio} second */
function compareRatios([a, b], [c, d]) {
  return Math.sign(Number(b === 0n && d === 0n ? a - c : a * d - c * b));
}

/** Integers from 0 that compare as the values do. @param {string[]} values */
export function ranksOf(values) {
  const ratios = values.map(ratioOf);
  const order = [...ratios.keys()].sort((x, y) => compareRatios(ratios[x], ratios[y]));
  const ranks = values.map(() => 0);
  for (let i = 1; i < order.length; i++) {
    ranks[order[i]] = ranks[order[i - 1]] + compareRatios(ratios[order[i]], ratios[order[i - 1]]);
  }
  return ranks;
}

/** A short decimal strictly between two values, if there is one. @param {string} [low] @param {string} [high] */
export function between(low, high) {
  const [below, above] = [low, high]
    .map((text) => (text ? ratioOf(text) : [0n, 0n]))
    .map(([a, b]) => Number(a) / Number(b));
  const middle = low && high ? (below + above) / 2 : low ? below + 1 : high ? above - 1 : 1;
  if (!Number.isFinite(middle)) return undefined;
  // Floats only suggest the candidates. Each is then checked exactly.
  return [0, 1, 2, 3]
    .map((places) => String(Number(middle.toFixed(places))))
    .find((text) => ranksOf([low ?? "-inf", text, high ?? "inf"]).join() === "0,1,2");
}

/** The text with v for a value, c for a comma and a space, and round brackets. @param {string} text */
function outline(text) {
  const spaced = text.replace(VALUE_TEXT, "v").replace(/\s+/g, " ").replace(/ ?, /g, "c");
  const round = spaced.replace(/[[({] ?/g, "(").replace(/[ ,c;]*[\])}]/g, ")");
  return round.replace(/ ?([,;]) ?/g, "$1").replace(/\),?\(/g, ")c(");
}

/** Whether it has one kind of separator, or groups of two, as in `typed_arrivals.py`. @param {string} text @param {boolean} intervals */
function fits(text, intervals) {
  const whole = outline(text.trim()).replace(/[,c;]$/, "");
  const marked = intervals ? whole.replace(/\(v[,c; ]v\)/g, "p") : whole;
  const body = marked.replace(/^\((.*)\)$/, "$1");
  if (/^(v(([,c; ])v(\3v)*)?)?$/.test(body)) return true;
  // Within one bracket, 0,5 is likelier a decimal than an interval.
  if (!intervals || (body !== marked && body.includes("v,v"))) return false;
  const bare = [..."c; "].map((mark) => [...new Set(body.split(mark))].filter((x) => x !== "p"));
  return bare.some((groups) => /^(v[,c; ]v)?$/.test(groups.join("|")));
}

/** The values in a text such as "5 1 4" or "[3, 4], [1, 2]". @param {string} text @param {boolean} intervals */
export function splitValues(text, intervals) {
  if (fits(text, intervals)) return [...(text.replaceAll("−", "-").match(VALUE_TEXT) ?? [])];
  const joined = /\d+,\d+/.exec(text)?.[0];
  let cause = intervals ? "Give each interval two ends." : "Use one kind of separator.";
  if (joined) cause += ` If ${quoted(joined)} is one number, use a decimal point, and no comma.`;
  if (!intervals && /[\])}].*[[({]/.test(text))
    cause = "These look like cycles or intervals. Type one list, or choose the interval process.";
  throw new InputError(text.includes(":") ? "Write a time as one number, with no colon." : cause);
}
