// Faults in what was typed or linked.

/** A fault in the reader's input. Its message is shown on the page. */
export class InputError extends Error {}

/** Shorten a text in the middle, since two numbers may differ at either end. @param {string} text @param {number} most */
export function shortened(text, most) {
  const kept = Math.floor((most - 1) / 2);
  return text.length <= most ? text : `${text.slice(0, kept)}…${text.slice(-kept)}`;
}

/** @param {string} text */
export function quoted(text) {
  return `“${shortened(text, 40)}”`;
}

/** @param {string} name @param {string} text @param {number} least @param {number} most */
export function wholeNumber(name, text, least, most) {
  if (/^\d+$/.test(text) && least <= Number(text) && Number(text) <= most) return Number(text);
  throw new InputError(
    `${name} must be a whole number from ${least} to ${most}, not ${quoted(text)}.`,
  );
}
