// Pointing at a particle lights it in every view.
import { find, main, patch, reveal } from "./dom.js";
import { partsByView } from "./layers.js";
import { described } from "./sentences.js";
import { store } from "./store.js";

let litTime = 0;

/** @param {number} time When the particle arrived, or 0 for none. */
function light(time) {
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
}

/** A crowded view's shapes are too small to aim at, so the nearest counts. @param {Event} event */
function particleAt(event) {
  if (!(event.target instanceof Element)) return 0;
  const view = event.target.closest(".crowded svg");
  if (!view || !(event instanceof MouseEvent))
    return Number(event.target.getAttribute("data-particle"));
  const { left, top } = view.getBoundingClientRect();
  let [nearest, least] = [0, Infinity];
  for (const { spot, "data-particle": time } of partsByView.get(`#${view.id}`) ?? []) {
    if (!spot || !time) continue;
    const distance = Math.hypot(left + spot[0] - event.clientX, top + spot[1] - event.clientY);
    if (distance < least) [nearest, least] = [Number(time), distance];
  }
  return nearest;
}

/** @param {Event} event */
function point(event) {
  const time = particleAt(event);
  if (time === litTime) return;
  light(time);
  // The other views scroll to the particle. The one under the pointer must not move.
  for (const box of main.querySelectorAll("#word, .scroll")) {
    if (!event.composedPath().includes(box)) reveal(box, "[data-lit]");
  }
}

export function startPointing() {
  // A finger's moves are ignored, so that a tapped particle stays lit while the page is scrolled.
  main.addEventListener("pointermove", (event) => event.pointerType !== "touch" && point(event));
  main.addEventListener("click", point);
  main.addEventListener("focusin", point);
  store.listeners.push(() => light(litTime));
}
