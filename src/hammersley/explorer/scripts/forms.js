// Setting a run up: k, the process, a typed or random sequence, and undoing any of those.
import { find, onClick } from "./dom.js";
import { InputError, wholeNumber } from "./errors.js";
import { playFrom } from "./player.js";
import {
  exampleState,
  MOST_ARRIVALS,
  randomState,
  requireRoom,
  sequenceState,
  wordState,
} from "./state.js";
import { attempt, change, store, undo } from "./store.js";
import { splitValues } from "./values.js";

const livesField = find("#k", HTMLSelectElement);
const processField = find("#process", HTMLSelectElement);
const sequenceField = find("#sequence", HTMLInputElement);
const wordField = find("#target", HTMLInputElement);
/** @type {string[] | undefined} */
let valuesInField;

/** @param {import("./state.js").State} state */
function updateForms({ k, intervals, values, word }) {
  livesField.value = String(k);
  processField.value = intervals ? "interval" : "tree";
  wordField.placeholder = `such as ${intervals ? `${k}d${k - 1}d` : `${k}${k}${k - 1}${k}`}`;
  find("#undo", Element).ariaDisabled = String(!store.past.length);
  // A step must not wipe out what is being typed.
  if (values === valuesInField) return;
  valuesInField = values;
  wordField.value = word ?? "";
  sequenceField.value = values
    .map((x, i) => x + (intervals && i % 2 === 0 ? "," : " "))
    .join("")
    .trim();
}

/** @param {string} selector @param {(text: string) => void} action */
function onSubmit(selector, action) {
  const field = find(selector, HTMLInputElement);
  field.form?.addEventListener("submit", (event) => {
    event.preventDefault();
    attempt(() => action(field.value.trim()));
  });
}

export function startForms() {
  livesField.addEventListener("change", () => {
    const { intervals, values, step } = store.state;
    change({ ...sequenceState({ k: Number(livesField.value), intervals }, values), step });
  });
  processField.addEventListener("change", () => {
    change(exampleState({ k: store.state.k, intervals: processField.value === "interval" }));
  });
  onSubmit("#sequence", (text) => {
    if (!store.state.intervals && /\)[\s*]*\(/.test(text)) {
      throw new InputError(
        "These look like cycles or intervals. Type the values in order of arrival, or choose the interval process.",
      );
    }
    change(sequenceState(store.state, splitValues(text)));
  });
  onSubmit("#target", (text) => {
    change(wordState(store.state, text));
    if (!matchMedia("(prefers-reduced-motion: reduce)").matches) playFrom(0);
  });
  onSubmit("#size", (text) => {
    if (/^\d+$/.test(text)) requireRoom(Number(text));
    change(randomState(store.state, wholeNumber("The number of arrivals", text, 0, MOST_ARRIVALS)));
  });
  onClick("#clear", () => change(sequenceState(store.state, [])));
  onClick("#undo", undo);
  addEventListener("keydown", (event) => {
    const isTyping = event.target instanceof HTMLInputElement && event.target.type === "text";
    if (event.key === "z" && (event.ctrlKey || event.metaKey) && !event.shiftKey && !isTyping)
      undo();
  });
  store.listeners.push(updateForms);
}
