// Asks the server for the current link, one request at a time. The last value always wins.
import { link, onLinkChange, respell } from "./link.js";
import { morph } from "./morph.js";
import { byId, settings } from "./page.js";
import { isMisfit, paint, paintFirst, sizes } from "./paint.js";

const PATIENCE_MS = 20000;
const RETRY_MS = 3000;
const SLIDING_PAUSE_MS = 200;
let started = false;
let number = 0;
let inFlight = null;
let linkChanged = false;
let dragging = false;
let needsAll = false; // something other than a slider has changed since the last whole frame
let timer;
let fitTimer;
let slidAt = -Infinity;
const shownHtml = {};
let last = { spans: {}, ...link() };

// The last frame that was drawn: exports are of what the reader sees.
export const drawn = () => last;

// Once the page shows the link as it now is.
const waiting = [];
const isAsking = () => document.body.classList.contains("is-pending");
export const answered = () => new Promise((done) => (isAsking() ? waiting.push(done) : done()));

// Work that is about to change the link counts as pending too.
const holds = new Set();
export const isPending = () => holds.size > 0 || isAsking();
export function holdFor(work) {
  const held = work.finally(() => holds.delete(held));
  holds.add(held);
  return held;
}
export async function settled() {
  while (isPending()) await Promise.allSettled([...holds, answered()]);
}

const watchers = [];
export const onDrawn = (watcher) => watchers.push(watcher);

// Axes hold still until the thumb is let go, or the arrow key has rested.
const isSliding = () => dragging || (!needsAll && performance.now() - slidAt < SLIDING_PAUSE_MS);

function ask() {
  document.body.classList.add("is-pending");
  if (!started || inFlight) return;
  linkChanged = false;
  inFlight = {
    ...link(),
    number: ++number,
    embed: settings.embed,
    sizes: sizes(),
    dragging,
    closed: needsAll ? [] : [...document.querySelectorAll("details.group:not([open])")].map(({ id }) => id),
    held: isSliding() ? last.spans : {},
  };
  clearTimeout(timer);
  timer = setTimeout(fail, PATIENCE_MS);
  window.dash_clientside.set_props("request", { data: inFlight });
}

// Once all is still, a frame that was interim, or drawn for another size, is asked for again.
function fit() {
  const isUnfinished = () => started && !dragging && (last.isInterim || isMisfit());
  clearTimeout(fitTimer);
  document.body.classList.toggle("is-fitting", isUnfinished());
  fitTimer = setTimeout(() => {
    if (!inFlight && isUnfinished()) ask();
    document.body.classList.remove("is-fitting");
  }, SLIDING_PAUSE_MS);
}

export function showFirst(frame) {
  last = { ...frame, view: link().view };
  respell(frame.query);
  watchers.forEach((watcher) => watcher());
  return paintFirst(frame.figures, fit);
}

export function start() {
  setTimeout(() => {
    started = true;
    if (linkChanged || isMisfit()) ask();
    document.body.classList.remove("is-starting");
  });
}

export function receive(frame) {
  if (frame.number === inFlight?.number) show(frame);
}

async function show(frame) {
  clearTimeout(timer);
  const isNews = frame.announcement !== last.announcement;
  last = { ...frame, view: inFlight.view };
  inFlight = null;
  needsAll &&= linkChanged;
  byId("offline").textContent = "";
  document.body.classList.remove("is-offline");
  document.title = frame.title;
  document.body.classList.toggle("fills-screen", frame.fillsScreen);
  const isBehind = linkChanged;
  // The next frame is asked for first, so that it travels while this one is drawn.
  if (isBehind && dragging) {
    ask();
    await new Promise((done) => setTimeout(done));
  }
  for (const [id, html] of Object.entries(frame.regions)) {
    // The controls may have been changed by the reader since, so they are always brought in line.
    if (html !== shownHtml[id] || id === "controls") morph(byId(id), html, { keepValues: isBehind });
    shownHtml[id] = isBehind ? null : html;
  }
  paint(frame.figures);
  if (linkChanged) {
    ask();
  } else if (!inFlight) {
    respell(frame.query, dragging);
    document.body.classList.remove("is-pending");
    waiting.splice(0).forEach((done) => done());
    if (isNews && !dragging) byId("announcement").textContent = frame.announcement;
  }
  watchers.forEach((watcher) => watcher());
  fit();
}

export function fail(isBusy) {
  inFlight = null;
  const why = isBusy ? "The server is busy" : "The server cannot be reached";
  byId("offline").textContent = `${why}, so the results shown are out of date. Your scenario is safe in the address. Trying again…`;
  document.body.classList.add("is-offline");
  clearTimeout(timer);
  timer = setTimeout(ask, RETRY_MS);
}

export const isDragging = () => dragging;

export function setDragging(value) {
  const ended = dragging && !value;
  dragging = value;
  if (ended) slidAt = -Infinity;
  if (!ended || inFlight) return;
  if (last.isInterim || isMisfit()) ask();
  byId("announcement").textContent = last.announcement;
}

function askAgain(bySlider) {
  linkChanged = true;
  needsAll ||= !bySlider;
  if (bySlider) slidAt = performance.now();
  ask();
}

onLinkChange(askAgain);
// A slider leaves closed groups of controls as they were.
document.addEventListener("toggle", ({ target }) => target.matches("[data-stale][open]") && askAgain(), { capture: true });
