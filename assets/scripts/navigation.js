// Follows links between pages without a reload, and offers the way back from a paper's scenario.
import { focusOnceDrawn } from "./bill.js";
import { change, drop, go, isBaseline, isTour, link, viewAt } from "./link.js";
import { byId, on, onAction, settings, tolerating } from "./page.js";

const WAY_BACK = "way-back";
let wayBack = null;

function offerWayBack(offer) {
  wayBack = offer;
  const notice = byId(WAY_BACK);
  if (!notice) return;
  notice.hidden = !offer;
  notice.querySelector("button").textContent = offer ? `Back to your settings for ${offer.plan}` : "";
  // It outlives a reload, but stays out of links that are shared.
  tolerating(() => sessionStorage.setItem(WAY_BACK, JSON.stringify(offer)));
}

export const forgetWayBack = () => offerWayBack(null);
const isReload = performance.getEntriesByType("navigation")[0]?.type !== "navigate";
offerWayBack(isReload ? tolerating(() => JSON.parse(sessionStorage.getItem(WAY_BACK))) : null);
addEventListener("popstate", () => wayBack?.query === link().query && forgetWayBack());

onAction(WAY_BACK, () => {
  const { view, query } = wayBack;
  forgetWayBack();
  go({ view, query });
});

on("click", "a[data-go]", (anchor, event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  const kind = anchor.dataset.go;
  const current = new URLSearchParams(link().query);
  const params = kind === "keep" ? current : new URLSearchParams(anchor.search);
  if (kind === "keep") drop(params, (key) => isTour(key) || settings.ofOnePage.includes(key));
  if (kind === "preset") current.forEach((value, key) => isBaseline(key) && params.set(key, value));
  if (["preset", "detour"].includes(kind) && !wayBack) {
    offerWayBack({ ...link(), plan: byId("question")?.dataset.about });
  }
  go({ view: viewAt(anchor.pathname), query: params.toString() });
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
