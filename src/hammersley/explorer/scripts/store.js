// The current state, the earlier ones, and the message about the last change.
import { stateAt } from "./address.js";
import { find, main } from "./dom.js";
import { InputError } from "./errors.js";
import { run } from "./process.js";

/** @typedef {import("./state.js").State} State */

const opening = stateAt(main.dataset.opening ?? "");

export const store = {
  state: opening,
  scene: run(opening),
  /** @type {State[]} */
  past: [],
  /** @type {((state: State) => void)[]} */
  listeners: [],
};

/** @param {string} text */
export function say(text, isError = false) {
  const message = find("#message", HTMLElement);
  message.textContent = text;
  message.classList.toggle("error", isError);
}

/** @param {State} state */
export function show(state) {
  store.state = state;
  store.scene = run(state);
  for (const listener of store.listeners) listener(state);
}

/** Show a state in a way that can be undone. @param {State} state */
export function change(state, note = "") {
  store.past.push(store.state);
  say(note);
  show(state);
}

export function undo() {
  say("");
  show(store.past.pop() ?? store.state);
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
