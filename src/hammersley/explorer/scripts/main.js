// Starting the page. Python joins the scripts into one, so no two may share a top-level name.
import { stateAt, writeAddress } from "./address.js";
import { find, main, onClick } from "./dom.js";
import { startForms } from "./forms.js";
import { startGaps } from "./gaps.js";
import { startPlayer } from "./player.js";
import { startPointing } from "./pointing.js";
import { savePicture } from "./saving.js";
import { attempt, say, show, store } from "./store.js";
import { draw } from "./views.js";

/** @param {string} url */
function follow(url) {
  const address = new URL(url).hash.slice(1) || (main.dataset.opening ?? "");
  say("");
  attempt(() => show(stateAt(address)), "The address was not used. ");
}

store.listeners.push(draw);
startPointing();
startPlayer();
startForms();
startGaps();
onClick("#save", savePicture);
show(store.state);
follow(location.href);
// Writing starts only now, so that a bad address stays in the address bar to be corrected.
store.listeners.push(writeAddress);
addEventListener("hashchange", (event) => follow(event.newURL));
new ResizeObserver(() => draw()).observe(find("#picture", Element));
