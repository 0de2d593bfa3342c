// Drawing a state in all the views.
import { drawDifference } from "./difference.js";
import { find, main, reveal } from "./dom.js";
import { drawForest } from "./forest.js";
import { drawPicture } from "./picture.js";
import { lastArrival, verdict } from "./sentences.js";
import { store } from "./store.js";
import { drawFailedWord, drawWord } from "./word.js";

const MOST_UNCROWDED = 80;

/** @type {{values?: string[], width?: number}} */
let lastDrawn = {};

/** Within one run nothing shrinks. @param {number} width */
function holdHeights(width) {
  const { values } = store.state;
  const isSame = values === lastDrawn.values && width === lastDrawn.width;
  lastDrawn = { values, width };
  for (const box of [find("#word", HTMLElement), find(".scroll", HTMLElement)]) {
    box.style.minHeight = isSame ? `${box.getBoundingClientRect().height}px` : "";
  }
}

/** Many browsers hide their scroll bars. @param {Element} box @param {string} notice @param {string} text */
function sayIfCut(box, notice, text) {
  const isCut = box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1;
  find(notice, Element).textContent = isCut ? text : "";
}

export function draw() {
  const focused = document.activeElement;
  const { state, scene } = store;
  const { length } = (state.failure && state.word) || scene.word;
  // The whole run decides this, so that no step changes the layout.
  main.classList.toggle("crowded", Math.max(length, state.values.length) > MOST_UNCROWDED);
  main.classList.toggle("failed", Boolean(state.failure));
  main.classList.toggle("intervals", state.intervals);
  // Sizes depend on those classes. They are read before any drawing, to lay the page out less often.
  const sizeOf = (/** @type {string} */ view) => find(view, Element).getBoundingClientRect();
  const [picture, difference] = ["#picture", "#difference"].map(sizeOf);
  const [word, forest] = [find("#word", Element), find(".scroll", Element)];
  holdHeights(picture.width);
  main.dataset.word = scene.word;
  main.dataset.heaps = String(scene.roots.length);
  drawPicture(scene, picture);
  if (state.failure) drawFailedWord(state.word ?? "", state.failure.length, picture.width);
  else drawWord(scene, picture.width);
  drawDifference(state, scene, difference);
  drawForest(scene, forest.clientWidth);
  find("#sentence", HTMLElement).textContent = lastArrival(scene);
  find("#verdict", HTMLElement).textContent = verdict(state);
  sayIfCut(word, "#more", `Scroll the word for all ${length} letters.`);
  sayIfCut(forest, "#more-forest", "Scroll the forest to see all of it.");
  // A letter or a gap that is moved or removed loses the keyboard's focus.
  if (focused instanceof HTMLElement && focused !== document.activeElement) {
    const heir = focused.isConnected ? focused : (word.querySelector(".gap") ?? word);
    /** @type {HTMLElement} */ (heir).focus({ preventScroll: true });
  }
  reveal(word, ".newest");
  reveal(forest, ".ring, .node:last-child");
}
