// The sentences that describe an arrival, a particle and a typed word.
import { shortened } from "./errors.js";
import { valueText } from "./forest.js";
import { heapName } from "./shapes.js";

/** @param {import("./process.js").Particle} particle */
function named(particle) {
  return valueText(particle, 24);
}

/** @param {number} lives */
function livesLeft(lives) {
  return `${lives || "no"} ${lives === 1 ? "life" : "lives"} left`;
}

/** What the last arrival did. @param {import("./process.js").Scene} scene */
export function lastArrival({ particles }) {
  const newest = particles.at(-1);
  if (!newest) return "Nothing has arrived yet, so the word is empty.";
  const { parent } = newest;
  const subject = `The ${newest.ends.length > 1 ? "interval" : "value"} ${named(newest)}`;
  const heap = `heap ${heapName(newest.heap)}`;
  if (!parent) return `${subject} found no live particle to its right, and started ${heap}.`;
  return `${subject} joined ${heap} and took a life from ${named(parent)}, which has ${livesLeft(parent.lives)}.`;
}

/** @param {import("./process.js").Particle} particle */
export function described(particle) {
  const role = particle.parent ? `child of ${named(particle.parent)} in` : "root of";
  const place = `${role} heap ${heapName(particle.heap)}`;
  return `${named(particle)}: arrival ${particle.time}, ${place}, ${livesLeft(particle.lives)}.`;
}

/** Whether a sequence gives the word that was asked for. @param {import("./state.js").State} state */
export function verdict({ word, failure }) {
  if (!word) return "";
  const cut = (/** @type {number} */ length) => shortened(word.slice(0, length), 31);
  if (!failure) return `The word ${cut(word.length)} passes the test: the sequence above gives it.`;
  const prefix = `${cut(failure.length)} (length ${failure.length})`;
  return `No sequence gives ${cut(word.length)}: the prefix ${prefix} ${failure.reason}.`;
}

/** A note on a lone value that may be a permutation. @param {import("./state.js").State} state */
export function remarkOn({ values }) {
  const digits = values.length === 1 ? [...values[0]].sort().join("") : "";
  if (digits.length < 2 || !["0123456789", "123456789"].some((x) => x.startsWith(digits)))
    return "";
  return `${values[0]} was read as one value. For a permutation, put spaces between its digits.`;
}
