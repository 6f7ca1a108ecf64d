// Menus and help close as readers expect, and on a phone the controls start folded away.
import { byId, closeDialog, on, settings } from "./page.js";

const openPopups = () => document.querySelectorAll("details:is(.help, .menu)[open]");

document.addEventListener("click", (event) => {
  for (const popup of openPopups()) {
    if (!popup.contains(event.target) || event.target.closest(".menu > div")) close(popup);
  }
});
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") openPopups().forEach(close);
});
// Safari does not focus a button that is clicked, but the nearest thing around it that takes focus.
document.addEventListener("focusin", ({ target }) => {
  openPopups().forEach((popup) => (popup.open = popup.contains(target) || target.contains(popup)));
});

function close(popup) {
  if (popup.contains(document.activeElement)) popup.firstElementChild.focus();
  popup.open = false;
}

on("click", "#dialog", (dialog, event) => {
  const box = dialog.getBoundingClientRect();
  const outside = event.clientX < box.left || event.clientX > box.right || event.clientY < box.top || event.clientY > box.bottom;
  if (event.target === dialog && outside) closeDialog();
});

const narrow = matchMedia("(max-width: 820px)");
let levers;
function foldLevers() {
  levers = byId("levers");
  if (levers && !settings.embed) levers.open = !narrow.matches || "needed" in levers.dataset;
  document.body.classList.add("has-scripts");
}
// The open panel covers the lower part of a phone, so a chart is brought into the rest.
on("click", "#levers > summary", () => {
  const chart = [...document.querySelectorAll(".chart")].find((each) => each.getBoundingClientRect().top > -60);
  if (!levers.open && chart?.getBoundingClientRect().top < innerHeight) chart.scrollIntoView();
});
narrow.addEventListener("change", foldLevers);
new MutationObserver((changes) => {
  const isNowNeeded = changes.some(({ attributeName }) => attributeName) && "needed" in byId("levers").dataset;
  if (byId("levers") !== levers || isNowNeeded) foldLevers();
}).observe(byId("controls"), { childList: true, subtree: true, attributeFilter: ["data-needed"] });
foldLevers();
