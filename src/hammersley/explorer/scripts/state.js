// All that decides what is on the screen. A state is checked when it is made, and never changed.
import { main } from "./dom.js";
import { InputError, quoted, wholeNumber } from "./errors.js";
import { ranksOf, splitValues } from "./values.js";
import { firstFailure, witness } from "./witness.js";

/**
 * @typedef {{k: number, intervals: boolean}} Rules
 * @typedef {object} Sequence
 * @property {string[]} values One for each arrival, or two for an interval.
 * @property {number[]} ranks
 * @property {number} count The number of arrivals.
 * @property {number} step How many of them have come.
 * @property {string} [typed] The text of the values, if the reader typed them.
 * @property {string} [word] The word that was asked for, if the values come from one.
 * @property {import("./witness.js").Failure} [failure] Why no values give that word.
 * @typedef {Rules & Sequence} State
 */

const MOST_ARRIVALS = Number(main.dataset.limit);

/** @param {number} count */
function requireRoom(count) {
  if (count <= MOST_ARRIVALS) return;
  throw new InputError(
    `This page shows at most ${MOST_ARRIVALS} arrivals, not ${count}. For up to 100,000, ` +
      "use “hammersley diagram”, or “hammersley heaps --diagram” on your own values.",
  );
}

/** The state after the last arrival. @param {Rules} rules @param {string[]} values @returns {State} */
export function sequenceState({ k, intervals }, values) {
  const count = intervals ? values.length / 2 : values.length;
  requireRoom(Math.ceil(count));
  const ranks = ranksOf(values);
  for (let i = 0; intervals && i < values.length; i += 2) {
    if (i + 1 === values.length) {
      throw new InputError(`The interval that starts at ${quoted(values[i])} has no right end.`);
    }
    if (ranks[i] > ranks[i + 1]) {
      const ends = `${quoted(values[i])} to ${quoted(values[i + 1])}`;
      throw new InputError(`The interval from ${ends} has its ends reversed.`);
    }
  }
  return { k, intervals, values, ranks, count, step: count };
}

/** The state for values as they were typed or linked. @param {Rules} rules @param {string} text */
export function typedState(rules, text) {
  return sequenceState(rules, splitValues(text, rules.intervals));
}

/** The paper's example, or one like it for intervals. @param {Rules} rules */
export function exampleState(rules) {
  return typedState(rules, rules.intervals ? "8,10 4,6 5,9 1,3 2,7" : "5 1 4 2 3");
}

/** A uniform permutation, taken in pairs for intervals. @param {Rules} rules @param {string} size */
export function randomState(rules, size) {
  if (/^\d+$/.test(size)) requireRoom(Number(size));
  const count = wholeNumber("The number of arrivals", size, 0, MOST_ARRIVALS);
  /** @type {number[]} */
  const values = [];
  for (let value = 1; value <= (rules.intervals ? 2 * count : count); value++) {
    values.splice(Math.floor(Math.random() * value), 0, value);
  }
  for (let i = 0; rules.intervals && i < values.length; i += 2) {
    if (values[i] > values[i + 1]) [values[i], values[i + 1]] = [values[i + 1], values[i]];
  }
  return sequenceState(rules, values.map(String));
}

/** @param {Rules} rules @param {string} text @returns {State} */
export function wordState(rules, text) {
  // As for the command, a word with a comma has a comma or a space after every letter.
  const bare = text.trim().replace(/\s*,$/, "");
  const tokens = text.includes(",") ? bare.split(/\s*,\s*|\s+/) : [...bare.replace(/\s/g, "")];
  const letters = tokens.map((typed, i) => {
    const isDiamond = /^[dD*⋄◇◊]$/.test(typed);
    if (isDiamond ? rules.intervals : /^\d$/.test(typed) && Number(typed) <= rules.k)
      return isDiamond ? "d" : typed;
    const alphabet = `0..${rules.k}${rules.intervals ? " and d" : ""}`;
    const advice = isDiamond ? "; diamonds belong to the interval process" : "";
    throw new InputError(
      `${quoted(typed)} at position ${i + 1} is outside the alphabet ${alphabet}${advice}.`,
    );
  });
  requireRoom(Math.ceil(letters.length / (rules.intervals ? 2 : 1)));
  const word = letters.join("");
  const failure = firstFailure(word, rules);
  return { ...sequenceState(rules, failure ? [] : witness(word, rules)), word, failure };
}
