// Starting the page. Python joins the scripts into one, so no two may share a top-level name.
import { ownQuery, stateAt, writeAddress } from "./address.js";
import { find, main, onClick } from "./dom.js";
import { startForms } from "./forms.js";
import { startGaps } from "./gaps.js";
import { startPlayer } from "./player.js";
import { relight, startPointing } from "./pointing.js";
import { savePicture } from "./saving.js";
import { attempt, change, show, store } from "./store.js";
import { draw } from "./views.js";

/** @param {string} href @param {(state: import("./state.js").State) => void} go */
function follow(href, go) {
  const url = new URL(href);
  const address = [ownQuery(url), url.hash.slice(1)].filter(Boolean).join("&");
  attempt(() => go(stateAt(address || (main.dataset.opening ?? ""))), "The address was not used. ");
}

store.listeners.push(draw);
startPointing();
startPlayer();
startForms();
startGaps();
onClick("#save", savePicture);
show(store.state);
follow(location.href, show);
// Writing starts only now, so that a bad address stays in the address bar to be corrected.
store.listeners.push(writeAddress);
addEventListener("hashchange", (event) => follow(event.newURL, change));
new ResizeObserver(draw).observe(find("#picture", Element));
new ResizeObserver(relight).observe(find("#picture", Element));
