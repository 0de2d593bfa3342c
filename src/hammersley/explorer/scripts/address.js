// The state as an address, such as #k=2&values=5,1,4,2,3&step=3.
import { InputError, quoted, wholeNumber } from "./errors.js";
import { exampleState, typedState, wordState } from "./state.js";

const ADDRESS_KEYS = ["k", "process", "values", "word", "step"];

/** Our part of what follows a ?, with any misspelt keys. Mail programs add others. @param {URL | Location} url */
export function ownQuery({ search }) {
  const fields = search.slice(1).split("&");
  return fields.filter((field) => /^(k=|proc|val|wor|ste)/i.test(field)).join("&");
}

/** @param {string} address The text after the #. */
export function stateAt(address) {
  // URLSearchParams would read the plus in 1e+5 as a space.
  const fields = new URLSearchParams(address.replaceAll("+", "%2B"));
  for (const key of fields.keys()) {
    if (!ADDRESS_KEYS.includes(key)) {
      throw new InputError(`${quoted(key)} is not one of ${ADDRESS_KEYS.join(", ")}.`);
    }
    if (fields.getAll(key).length > 1) throw new InputError(`${quoted(key)} is given twice.`);
  }
  const [k, process, values, word, step] = ADDRESS_KEYS.map((key) => fields.get(key));
  if (process !== null && process !== "tree" && process !== "interval") {
    throw new InputError(`The process must be tree or interval, not ${quoted(process)}.`);
  }
  const rules = { k: wholeNumber("k", k ?? "2", 1, 9), intervals: process === "interval" };
  if (values !== null && word !== null) throw new InputError("Give values or a word, not both.");
  let state = exampleState(rules);
  if (values !== null) state = typedState(rules, values);
  if (word !== null) state = wordState(rules, word);
  return step === null ? state : { ...state, step: wholeNumber("The step", step, 0, state.count) };
}

/** @param {import("./state.js").State} state */
function addressOf({ k, intervals, values, word, step, count }) {
  const rules = `k=${k}${intervals ? "&process=interval" : ""}`;
  const run = word ? `word=${word}` : `values=${values.join()}`;
  return `#${rules}&${run}${step < count ? `&step=${step}` : ""}`;
}

let [recentWrites, delayedWrite] = [0, 0];
/** @type {string[] | undefined} */
let writtenValues;

/** Put a state in the address bar, without adding to the history. @param {import("./state.js").State} state */
export function writeAddress(state) {
  // A notebook's frame has no address of its own.
  if (location.protocol === "about:") return;
  const write = () => {
    history.replaceState(null, "", (ownQuery(location) && location.pathname) + addressOf(state));
    writtenValues = state.values;
    recentWrites += 1;
    setTimeout(() => (recentWrites -= 1), 30000);
  };
  // Browsers refuse a flood of writes, so after a burst of steps the address waits for a pause.
  // That keeps room for a new run, which a reload must not lose.
  clearTimeout(delayedWrite);
  if (recentWrites < (state.values === writtenValues ? 40 : 95)) write();
  else delayedWrite = setTimeout(write, 600);
}
