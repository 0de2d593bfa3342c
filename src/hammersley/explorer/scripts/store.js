// The current state, the earlier ones, and the message about the last change.
import { stateAt } from "./address.js";
import { find, main } from "./dom.js";
import { InputError } from "./errors.js";
import { run } from "./process.js";
import { remarkOn } from "./sentences.js";

/** @typedef {import("./state.js").State} State */

const opening = stateAt(main.dataset.opening ?? "");

export const store = {
  state: opening,
  scene: run(opening),
  /** @type {State[]} */
  past: [],
  /** @type {number | null} The gap chosen for the first end of an interval. */
  firstGap: null,
  /** @type {((state: State) => void)[]} */
  listeners: [],
};

const message = find("#message", HTMLElement);

/** A note lasts until the next step, and an error until the next run. @param {string} text */
export function say(text, isError = false) {
  message.textContent = text;
  message.classList.toggle("error", isError);
}

/** @param {State} state @param {number | null} firstGap */
export function show(state, firstGap = null) {
  if (state.values !== store.state.values) say(remarkOn(state));
  else if (!message.classList.contains("error") || firstGap !== null) say("");
  Object.assign(store, { state, scene: run(state), firstGap });
  for (const listener of store.listeners) listener(state);
}

/** Show a state in a way that can be undone. @param {State} state */
export function change(state, note = "") {
  store.past.push(store.state);
  show(state);
  if (note) say(note);
}

/** Half an interval is taken back before any whole change. */
export function undo() {
  show((store.firstGap === null && store.past.pop()) || store.state);
}

/** Bad input gets a message, and leaves the state as it was. @param {() => void} action */
export function attempt(action, preamble = "") {
  try {
    action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    say(preamble + error.message, true);
  }
}
