// Pointing at a particle lights it in every view.
import { find, main, patch, reveal } from "./dom.js";
import { partsByView } from "./layers.js";
import { described } from "./sentences.js";
import { clamp } from "./shapes.js";
import { say, store } from "./store.js";

// A click or a tap pins a particle, which is lit whenever the mouse is on no other.
let [litTime, pinnedTime] = [0, 0];
/** @type {string[] | undefined} */
let pinnedValues;

/** @param {number} time When the particle arrived, or 0 for none. @param {EventTarget[]} underPointer */
function light(time, underPointer = []) {
  litTime = time;
  for (const [view, parts] of partsByView) {
    const own = parts.filter((part) => part["data-particle"] === time);
    const glows = own.map(({ key, d }) => ({ key, tag: "path", d, "data-lit": time }));
    patch(`${view} .glow`, glows);
  }
  for (const letter of main.querySelectorAll(".letter[data-lit]"))
    letter.removeAttribute("data-lit");
  for (const letter of main.querySelectorAll(`.letter[data-particle="${time}"]`)) {
    letter.setAttribute("data-lit", String(time));
  }
  const particle = store.scene.particles[time - 1];
  find("#pointed", HTMLElement).textContent = particle ? described(particle) : "";
  // The views scroll to the particle, but the one under the pointer must not move.
  for (const box of main.querySelectorAll("#word, .scroll")) {
    if (!underPointer.includes(box)) reveal(box, ".letter[data-lit], .glow :last-child");
  }
}

/** Draw the glow again, after its shapes have moved. A new run starts with nothing lit. */
export function relight() {
  if (pinnedValues !== store.state.values) [litTime, pinnedTime] = [0, 0];
  pinnedValues = store.state.values;
  light(litTime);
}

/** From a point to a segment. One with no length is a dot, which lies on top. @param {number[]} segment @param {number} x @param {number} y */
function distanceTo([x1, y1, x2 = x1, y2 = y1], x, y) {
  const [across, down] = [x2 - x1, y2 - y1];
  if (!across && !down) return Math.hypot(x - x1, y - y1) - 2;
  const share = clamp(((x - x1) * across + (y - y1) * down) / (across ** 2 + down ** 2), 0, 1);
  return Math.hypot(x - x1 - share * across, y - y1 - share * down);
}

/** Lines and crowded shapes are too thin to aim at, so the nearest counts. @param {Event} event */
function particleAt(event) {
  if (!(event.target instanceof Element)) return 0;
  const view = event.target.closest("#picture, .crowded svg");
  if (!view || !(event instanceof MouseEvent))
    return Number(event.target.getAttribute("data-particle"));
  const { left, top } = view.getBoundingClientRect();
  let [nearest, least] = [0, Infinity];
  for (const { spots = [], "data-particle": time } of partsByView.get(`#${view.id}`) ?? []) {
    for (const spot of time ? spots : []) {
      const distance = distanceTo(spot, event.clientX - left, event.clientY - top);
      if (distance < least) [nearest, least] = [Number(time), distance];
    }
  }
  return nearest;
}

/** @param {Event} event */
function point(event) {
  const found = particleAt(event);
  const isOnControls =
    event.target instanceof Element && event.target.closest("#setup, #bar, #save");
  if (event.type === "click" ? !isOnControls : event.type === "focusin" && found)
    pinnedTime = found;
  if (event.type === "click" && found) say(""); // It would hide the particle's description.
  if ((found || pinnedTime) !== litTime) light(found || pinnedTime, event.composedPath());
}

export function startPointing() {
  // A finger's moves are ignored, so that a tapped particle stays lit while the page is scrolled.
  main.addEventListener("pointermove", (event) => {
    if (event.pointerType !== "touch") point(event);
  });
  main.addEventListener("click", point);
  main.addEventListener("focusin", point);
  store.listeners.push(relight);
}
