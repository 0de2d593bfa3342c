// Drawing a state in all the views.
import { drawDifference } from "./difference.js";
import { find, main, reveal } from "./dom.js";
import { drawForest } from "./forest.js";
import { drawPicture } from "./picture.js";
import { lastArrival, verdict } from "./sentences.js";
import { store } from "./store.js";
import { drawFailedWord, drawWord } from "./word.js";

const MOST_UNCROWDED = 80;

export function draw() {
  const { state, scene } = store;
  // Sizes are read before anything is drawn, so that the browser lays the page out only once.
  const sizeOf = (/** @type {string} */ view) => find(view, Element).getBoundingClientRect();
  const [picture, difference, forest] = ["#picture", "#difference", "#forest"].map(sizeOf);
  main.classList.toggle("crowded", scene.ends.length > MOST_UNCROWDED);
  main.classList.toggle("failed", Boolean(state.failure));
  main.classList.toggle("intervals", state.intervals);
  main.dataset.word = scene.word;
  main.dataset.heaps = String(scene.roots.length);
  drawPicture(scene, picture);
  if (state.failure) drawFailedWord(state.word ?? "", state.failure.length, picture.width);
  else drawWord(scene, picture.width);
  drawDifference(state, scene, difference);
  drawForest(scene, forest.width);
  find("#sentence", HTMLElement).textContent = lastArrival(scene);
  find("#verdict", HTMLElement).textContent = verdict(state);
  reveal(find("#word", Element), ".newest");
  reveal(find(".scroll", Element), ".ring, .node:last-child");
}
