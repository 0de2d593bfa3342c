// The shapes that stand for particles. Thousands of elements would make a step slow, so a crowded
// view has one path for each kind and colour. The separate shapes are kept here, for pointing.
import { main, patch } from "./dom.js";

/** @typedef {import("./dom.js").Shape & {class: string, d: string, spots?: number[][]}} Part `spots` are points and segments. */

/** @type {Map<string, Part[]>} */
export const partsByView = new Map();

/** @param {Part[]} parts */
function merged(parts) {
  /** @type {Record<string, Part>} */
  const paths = {};
  for (const part of parts) {
    (paths[part.class] ??= { key: part.class, tag: "path", class: part.class, d: "" }).d += part.d;
  }
  return Object.values(paths);
}

/** @param {string} view @param {Part[]} parts */
export function paint(view, parts) {
  partsByView.set(view, parts);
  patch(`${view} .parts`, main.classList.contains("crowded") ? merged(parts) : parts);
}
