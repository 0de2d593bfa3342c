// Setting a run up: k, the process, a typed or random sequence, and undoing any of those.
import { find, onClick } from "./dom.js";
import { InputError } from "./errors.js";
import { playFrom } from "./player.js";
import { exampleState, randomState, sequenceState, typedState, wordState } from "./state.js";
import { attempt, change, say, store, undo } from "./store.js";

/** @typedef {import("./state.js").Rules} Rules */

const livesField = find("#k", HTMLSelectElement);
const processField = find("#process", HTMLSelectElement);
const sequenceField = find("#sequence", HTMLInputElement);
const wordField = find("#target", HTMLInputElement);
/** @type {string[] | undefined} */
let valuesInField;
/**
 * The field whose text has been typed, and not yet run. The reader owns that text, and the state
 * owns that of the other fields.
 * @type {HTMLInputElement | undefined}
 */
let draftField;

/** @param {import("./state.js").State} state */
function updateForms({ k, intervals, values, word }) {
  livesField.value = String(k);
  processField.value = intervals ? "interval" : "tree";
  wordField.placeholder = `such as ${intervals ? `${k}d${k - 1}d` : `${k}${k}${k - 1}${k}`}`;
  find("#undo", Element).ariaDisabled = String(!store.past.length && store.firstGap === null);
  // A step must not wipe out what is being typed.
  if (values === valuesInField) return;
  [valuesInField, draftField] = [values, undefined];
  wordField.value = word ?? "";
  sequenceField.value = values
    .map((x, i) => x + (intervals && i % 2 === 0 ? "," : " "))
    .join("")
    .trim();
}

/** @param {string} selector @param {(text: string) => void} action */
function onSubmit(selector, action) {
  const field = find(selector, HTMLInputElement);
  field.addEventListener("input", () => {
    if (field.id !== "size") draftField = field;
    say("");
  });
  field.form?.addEventListener("submit", (event) => {
    event.preventDefault();
    if (field.value.trim()) return attempt(() => action(field.value.trim()));
    if (field === draftField) valuesInField = undefined;
    updateForms(store.state);
    say("The box was empty, so nothing has changed. Clear removes the arrivals.");
  });
}

/** @param {Rules} rules @param {string} text */
function runSequence(rules, text) {
  change({ ...typedState(rules, text), typed: text });
}

/** Show the same values under new rules, or else the example. Gives its note. @param {Rules} rules */
function carryOver(rules) {
  const { intervals, values, typed, step, failure } = store.state;
  const suits = !failure && (!values.length || intervals === rules.intervals);
  const note = suits ? "" : "An example replaced the run. Undo brings it back.";
  change(suits ? { ...sequenceState(rules, [...values]), typed, step } : exampleState(rules), note);
  return note;
}

/** The field whose text is to be read again under new rules, if any. @param {Rules} rules */
function fieldToRerun(rules) {
  const { intervals, word, typed } = store.state;
  if (draftField?.value.trim()) return draftField;
  if (word && wordField.value.trim()) return wordField;
  if (typed && sequenceField.value.trim() && intervals !== rules.intervals) return sequenceField;
  return undefined;
}

/** Run the reader's own text again under a new k or process. If it fails, it stays in its field. */
function changeRules() {
  const rules = { k: Number(livesField.value), intervals: processField.value === "interval" };
  const field = fieldToRerun(rules);
  if (!field) return void carryOver(rules);
  const text = field === draftField ? field.value : (store.state.typed ?? field.value);
  try {
    if (field === wordField) change(wordState(rules, text));
    else runSequence(rules, text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const note = carryOver(rules);
    [field.value, draftField] = [text, field];
    say(`${field.labels?.[0].textContent} was not run. ${error.message} ${note}`, true);
  }
}

export function startForms() {
  livesField.addEventListener("change", changeRules);
  processField.addEventListener("change", changeRules);
  onSubmit("#sequence", (text) => runSequence(store.state, text));
  onSubmit("#target", (text) => {
    change(wordState(store.state, text));
    if (!matchMedia("(prefers-reduced-motion: reduce)").matches) playFrom(0);
  });
  onSubmit("#size", (text) => change(randomState(store.state, text)));
  onClick("#clear", () => change(sequenceState(store.state, [])));
  onClick("#undo", undo);
  addEventListener("keydown", (event) => {
    const isTyping = event.target instanceof HTMLInputElement && event.target.type === "text";
    const isUndo = /^z$/i.test(event.key) && (event.ctrlKey || event.metaKey) && !event.shiftKey;
    const cancelsHalf = event.key === "Escape" && store.firstGap !== null;
    if (!cancelsHalf && (!isUndo || isTyping)) return;
    event.preventDefault(); // The browser would undo some typing, and move the focus there.
    undo();
  });
  store.listeners.push(updateForms);
}
