// Moving through time: the steps, the slider, and playing.
import { find, main, onClick } from "./dom.js";
import { clamp } from "./shapes.js";
import { show, store } from "./store.js";

const slider = find("#step", HTMLInputElement);
const playButton = find("#play", HTMLElement);
let nextTick = 0;

/** @param {number} step */
export function goTo(step) {
  show({ ...store.state, step: clamp(step, 0, store.state.count) });
}

/** Milliseconds for a step. A long sequence plays faster. @param {number} count */
function beatFor(count) {
  return clamp(12000 / count, 40, 900);
}

/** Show a step, and go on from it. @param {number} step */
export function playFrom(step) {
  goTo(step);
  const { count } = store.state;
  if (step >= count) return;
  nextTick = setTimeout(() => playFrom(step + 1), beatFor(count));
  playButton.textContent = "Pause";
}

/** Every change stops the playing, and `playFrom` then starts it again. @param {import("./state.js").State} state */
function updatePlayer({ step, count }) {
  clearTimeout(nextTick);
  nextTick = 0;
  playButton.textContent = "Play";
  main.style.setProperty("--beat", `${beatFor(count)}ms`);
  slider.max = String(count);
  slider.value = String(step);
  find("#progress", HTMLElement).textContent = `${step} of ${count}`;
  // A button that was truly disabled would lose the keyboard's focus.
  find("#back", Element).ariaDisabled = String(step === 0);
  find("#next", Element).ariaDisabled = String(step === count);
  playButton.ariaDisabled = String(count === 0);
}

export function startPlayer() {
  onClick("#back", () => goTo(store.state.step - 1));
  onClick("#next", () => goTo(store.state.step + 1));
  onClick("#play", () => {
    const { step, count } = store.state;
    if (nextTick) goTo(step);
    else playFrom(step === count ? 0 : step + 1);
  });
  slider.addEventListener("input", () => goTo(slider.valueAsNumber));
  addEventListener("keydown", (event) => {
    const isTaken = event.target instanceof Element && event.target.closest("input, select, #word");
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (move && !isTaken && !event.altKey && !event.metaKey) goTo(store.state.step + move);
  });
  store.listeners.push(updatePlayer);
}
