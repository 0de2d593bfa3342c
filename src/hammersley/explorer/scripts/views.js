// Drawing a state in all the views.
import { main } from "./dom.js";
import { run } from "./process.js";

/** @param {import("./state.js").State} state */
export function draw(state) {
  const scene = run(state);
  main.dataset.word = scene.word;
  main.dataset.heaps = String(scene.roots.length);
}
