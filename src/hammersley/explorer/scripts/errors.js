// Faults in what was typed or linked.

/** Its message is meant for the reader of the page. */
export class InputError extends Error {}

/** @param {string} text @param {number} longest */
export function shortened(text, longest) {
  return text.length <= longest ? text : `${text.slice(0, longest - 1)}…`;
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
