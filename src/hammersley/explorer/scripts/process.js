// The arrival rule, for both processes.

/**
 * @typedef {object} Particle
 * @property {number} time When it arrived, from 1.
 * @property {string[]} ends Its value, or its interval's two ends.
 * @property {number} lives
 * @property {number} heap From 0, in the order in which the heaps began.
 * @property {Particle | undefined} parent
 * @property {Particle[]} children
 * @property {number} stands The position of its digit in the word, from 1.
 * @property {number} looks The position from which it looked for a parent.
 *
 * @typedef {{particle: Particle, isDiamond: boolean, value: string, order: number}} End
 * @typedef {object} Scene
 * @property {Particle[]} particles In order of arrival.
 * @property {Particle[]} roots
 * @property {End[]} ends From left to right, one for each letter.
 * @property {string} word
 */

/** Run the process up to the state's step. @param {import("./state.js").State} state */
export function run({ k, intervals, values, ranks, step }) {
  /** @type {Scene} */
  const scene = { particles: [], roots: [], ends: [], word: "" };
  const { particles, roots, ends } = scene;
  /** @param {End} end */
  const insert = (end) => {
    const gap = ends.findIndex((other) => other.order >= end.order);
    ends.splice(gap < 0 ? ends.length : gap, 0, end);
  };
  for (let time = 1; time <= step; time++) {
    const [low, high] = intervals ? [2 * time - 2, 2 * time - 1] : [time - 1, time - 1];
    // Equal values are ordered as right ends, then points, then left ends, with the newest first in
    // each group. So an arrival can take a life from an equal value, as it does in the library.
    const nudge = ranks[low] === ranks[high] ? 0 : 1;
    const [left, right] = [3 * ranks[low] + nudge, 3 * ranks[high] - nudge];
    const parent = ends.find((x) => x.order >= right && !x.isDiamond && x.particle.lives)?.particle;
    const heap = parent ? parent.heap : roots.length;
    const own = values.slice(low, high + 1);
    const particle = { time, ends: own, lives: k, heap, parent, children: [], stands: 0, looks: 0 };
    if (parent) parent.lives -= 1;
    (parent ? parent.children : roots).push(particle);
    particles.push(particle);
    if (intervals) insert({ particle, isDiamond: true, value: values[high], order: right });
    insert({ particle, isDiamond: false, value: values[low], order: left });
  }
  ends.forEach(({ particle, isDiamond }, index) => {
    if (!isDiamond) particle.stands = index + 1;
    particle.looks = index + 1;
    scene.word += isDiamond ? "d" : particle.lives;
  });
  return scene;
}
