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

/** Bad input gets a message, and leaves the state as it was. @param {() => void} action */
export function attempt(action, preamble = "") {
  try {
    action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    say(preamble + error.message, true);
  }
}
