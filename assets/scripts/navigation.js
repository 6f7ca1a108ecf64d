// Follows links between pages without a reload, and offers the way back from a paper's scenario.
import { focusOnceDrawn } from "./bill.js";
import { change, drop, go, isBaseline, isTour, link, onLinkChange, viewAt } from "./link.js";
import { byId, on, onAction, settings, tolerating } from "./page.js";

const WAY_BACK = "way-back";
// Where she was, and the kind of link that she went to. It stays out of links that are shared.
let wayBack = tolerating(() => JSON.parse(sessionStorage.getItem(WAY_BACK)));

const paramsOf = ({ query }) => new URLSearchParams(query);
const basisOf = (params) => (params.get("v") ?? "1") + (params.get("v") > 1 ? params.get("plan") : "");
// A paper's idea on her own plan becomes hers as soon as she changes it.
const settingsOf = (params) => JSON.stringify([...params].filter(([key]) => key !== "show").sort());

// Whether the page shows a paper's scenario, a tour or a bill from the record, in place of hers.
export function isAway() {
  const params = paramsOf(link());
  return params.has("tour") || ([basisOf(params), settingsOf(params)].includes(wayBack?.basis) && wayBack.query !== link().query);
}

// Her own scenario; after a tour that someone sent her, a fresh one.
export const hers = () => (isAway() ? (wayBack ?? { view: settings.home, query: settings.newPage }) : link());

function showBanner() {
  const notice = byId(WAY_BACK);
  if (!notice) return;
  notice.hidden = !isAway();
  notice.querySelector("button").textContent = wayBack?.plan ? `Back to your settings for ${wayBack.plan}` : "Go to current law";
}

function keepWayBack(offer) {
  wayBack = offer;
  tolerating(() => sessionStorage.setItem(WAY_BACK, JSON.stringify(offer)));
}

function setOut(basis) {
  const from = isAway() ? { ...hers(), plan: wayBack?.plan } : { ...link(), plan: byId("question")?.dataset.about };
  keepWayBack({ ...from, basis });
}

export const forgetWayBack = () => keepWayBack(null);

function comeBack(view) {
  const back = hers();
  forgetWayBack();
  go({ view: view ?? (back.view === "tours" ? settings.home : back.view), query: back.query });
  scrollTo(0, 0);
}

if (paramsOf(link()).has("tour") && wayBack?.basis !== basisOf(paramsOf(link()))) {
  keepWayBack({ view: settings.home, query: settings.newPage, basis: basisOf(paramsOf(link())) });
}
showBanner();
onLinkChange(showBanner);
onAction(WAY_BACK, () => comeBack());

on("click", "a[data-go]", (anchor, event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  const [kind, view, current] = [anchor.dataset.go, viewAt(anchor.pathname), paramsOf(link())];
  if (kind === WAY_BACK) return comeBack(anchor.id === "tour-end" ? undefined : view);
  const params = kind === "keep" ? current : new URLSearchParams(anchor.search);
  if (kind === "keep") drop(params, (key) => isTour(key) || settings.ofOnePage.includes(key));
  if (["preset", "published"].includes(kind)) current.forEach((value, key) => isBaseline(key) && params.set(key, value));
  if (["published", "detour"].includes(kind)) setOut(basisOf(params));
  if (kind === "preset" && !isAway()) setOut(settingsOf(params));
  go({ view, query: params.toString() });
  if (kind !== "version") scrollTo(0, 0);
  else if (anchor.dataset.focus) focusOnceDrawn(anchor.dataset.focus);
});

function showFold(name, isOpen) {
  change(
    (params) => {
      const others = (params.get("show") ?? "").split(",").filter((each) => each && each !== name);
      params.set("show", [...others, ...(isOpen ? [name] : [])].join(",") || "none");
    },
    { adds: false },
  );
}

on("click", "[data-fold] > summary", ({ parentNode: fold }) => showFold(fold.dataset.fold, !fold.open));
on("click", "[data-unfold]", (button) => {
  button.closest("section").querySelector(".scrolls").focus({ preventScroll: true });
  showFold(button.dataset.unfold, true);
});

// A jump within the page must not put a fragment in the address.
on("click", "a[href^='#']", (anchor, event) => {
  event.preventDefault();
  byId(anchor.hash.slice(1)).focus();
});
