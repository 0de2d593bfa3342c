// The word: its letters, and the gaps between them with the increments marked.
import { find, patch } from "./dom.js";
import { clamp, columnsOf, heapName, MARGIN, partOf } from "./shapes.js";

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Stand the letters under their lifelines if they fit, or else wrap. @param {number} width @param {number} length */
function spaceLetters(width, length) {
  const { pitch } = columnsOf(width, length);
  const leastGap = matchMedia("(pointer: coarse)").matches ? 24 : 9;
  const fits = pitch >= 14 + leastGap;
  const letter = fits ? clamp(pitch - 2 * leastGap - 6, 14, 34) : 17;
  const { style } = find("#word", HTMLElement);
  style.setProperty("--letter", `${letter}px`);
  style.setProperty("--gap", `${fits ? pitch - letter : leastGap}px`);
  style.setProperty("--indent", `${fits ? MARGIN + letter / 2 : 4}px`);
  find("#word", Element).classList.toggle("wrapped", !fits);
}

/** @param {import("./process.js").Scene} scene @param {number} width */
export function drawWord({ word, ends, particles }, width) {
  const firstIncrement = word.replace(/[0d]*$/, "").length;
  const newest = particles.at(-1);
  /** @param {number} gap @param {string} key @param {string} where */
  const gapShape = (gap, key, where) => ({
    key: `gap after ${key}`,
    tag: "span",
    class: gap < firstIncrement ? "gap" : "gap increment",
    role: "button",
    tabindex: gap ? -1 : 0,
    "aria-label": `${gap < firstIncrement ? "Gap" : "Increment"} ${where}`,
    "data-gap": gap,
  });
  const shapes = ends.flatMap(({ particle, isDiamond, value }, i) => {
    const part = partOf(isDiamond ? "mark" : "digit", particle);
    const hasLost = particle === newest?.parent && !isDiamond;
    const letter = {
      ...part,
      tag: "span",
      class: `letter ${part.class} ${particle === newest ? "newest" : hasLost ? "parent" : ""}`,
      tabindex: -1,
      text: isDiamond ? "◇" : word[i],
      "data-heap": heapName(particle.heap),
    };
    return [letter, gapShape(i + 1, part.key, `after ${value}`)];
  });
  spaceLetters(width, ends.length);
  patch("#word", [gapShape(0, "", "at the start"), ...shapes]);
  const increments = counted(ends.length + 1 - firstIncrement, "increment");
  find("#increments", HTMLElement).textContent = `${increments}, where a new heap would start.`;
}

/** A word that no sequence gives has no particles and no gaps. @param {string} word @param {number} failing @param {number} width */
export function drawFailedWord(word, failing, width) {
  const letters = [...word].map((letter, i) => ({
    key: `failed${i}`,
    tag: "span",
    class: `letter ${i < failing ? "failing" : ""} ${i + 1 === failing ? "newest" : ""}`,
    text: letter === "d" ? "◇" : letter,
  }));
  spaceLetters(width, word.length);
  patch("#word", letters);
  find("#increments", HTMLElement).textContent = "The first prefix that fails.";
}
