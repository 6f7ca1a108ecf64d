// Hands new values to Dash's components: those in view at once, the others when there is time.
import { options } from "./fragment.js";
import { byId } from "./page.js";

const QUIET_MS = 120;
let waiting = new Map();
let timer;

function isInView(id) {
  const box = (byId(id)?.closest(".chart") ?? byId(id))?.getBoundingClientRect();
  return box && box.bottom > 0 && box.top < innerHeight;
}

function hand(id) {
  window.dash_clientside.set_props(id, waiting.get(id));
  waiting.delete(id);
}

const paintInView = () => [...waiting.keys()].filter(isInView).forEach(hand);

// While a reply is awaited, Dash may replace the components at any moment.
const isAwaiting = () => document.body.classList.contains("is-pending");

function paintNext() {
  if (isAwaiting()) return;
  for (const id of waiting.keys()) {
    hand(id);
    if (id.startsWith("graph-")) break;
  }
  if (waiting.size) timer = setTimeout(paintNext, 10);
  else document.body.classList.remove("is-painting");
}

export function paint(parts, { keepValues }) {
  options.keepValues = keepValues;
  waiting = new Map(Object.entries(parts));
  document.body.classList.add("is-painting");
  paintInView();
  clearTimeout(timer);
  timer = setTimeout(paintNext, QUIET_MS);
}

addEventListener("scroll", () => isAwaiting() || paintInView(), { passive: true });
