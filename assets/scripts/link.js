// The address is the page's only state. This file reads it, changes it, and says when it changed.
import { settings, toast } from "./page.js";

const BASELINE = "base.";
const listeners = [];
let current = fromAddress();
let writeTimer;

// Safari throws past 100 changes to the address in 10 seconds, and older versions in 30.
const MOST_AT_ONCE = 20;
const PAUSE = 400;
let allowance = MOST_AT_ONCE;
let countedAt = 0;

export function viewAt(path) {
  return settings.embed?.view ?? (path.slice(settings.root.length) || settings.home);
}

function fromAddress() {
  return { view: viewAt(location.pathname), query: location.search.slice(1) || settings.newPage };
}

function pathTo({ view, query }) {
  const path = settings.embed ? location.pathname : settings.root + (view === settings.home ? "" : view);
  return `${path}?${query}`;
}

function wrote(method, address) {
  allowance = Math.min(MOST_AT_ONCE, allowance + (performance.now() - countedAt) / PAUSE);
  countedAt = performance.now();
  if (allowance < 1) return false;
  allowance -= 1;
  try {
    history[method](null, "", address);
    return true;
  } catch {
    return false;
  }
}

// The page never waits for the address: a write that must wait is made later.
function writeAddress() {
  clearTimeout(writeTimer);
  const address = new URL(pathTo(current) + location.hash, location.href).href;
  const isDone = address === location.href || wrote("replaceState", address);
  writeTimer = isDone ? undefined : setTimeout(writeAddress, PAUSE);
}

export const link = () => current;
export const fullAddress = () => location.origin + pathTo(current);
export const onLinkChange = (listener) => listeners.push(listener);

// A page, a preset or a plan adds a history entry. A slider replaces it, as does all in an embed.
export function go(next, { adds = true, dragging = false, bySlider = false } = {}) {
  if (next.query.length > settings.longestLink) {
    toast("That would make the link too long. Remove a loaded file, or stop comparing.");
    return;
  }
  if (adds && !settings.embed) {
    writeAddress();
    wrote("pushState", pathTo(next));
  }
  current = next;
  if (dragging || bySlider) writeTimer ??= setTimeout(writeAddress, PAUSE);
  else writeAddress();
  listeners.forEach((listener) => listener(bySlider));
}

export function change(edit, options) {
  const params = new URLSearchParams(current.query);
  edit(params);
  go({ view: options?.view ?? current.view, query: params.toString() }, options);
}

// The same scenario, as the server spells it.
export function respell(query, dragging) {
  current = { ...current, query };
  if (!dragging) writeAddress();
}

export function drop(params, test) {
  [...params.keys()].filter(test).forEach((key) => params.delete(key));
}

// A value that the reader has set is no longer our example.
export function unmark(params, keys) {
  const left = (params.get("examples") ?? "").split(",").filter((key) => key && !keys.includes(key));
  if (left.length) params.set("examples", left.join(","));
  else params.delete("examples");
}

export const isBaseline = (key) => key.startsWith(BASELINE);
export const isTour = (key) => key === "tour" || key === "step";

export function pin(params) {
  for (const [key, value] of [...params]) {
    if (key !== "v" && !isTour(key) && !key.includes(".")) params.set(BASELINE + key, value);
  }
}

addEventListener("popstate", () => {
  clearTimeout(writeTimer);
  writeTimer = undefined;
  current = fromAddress();
  listeners.forEach((listener) => listener());
});
