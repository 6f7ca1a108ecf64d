// The plan picker, and the map, ranking and table that open a plan or a state.
import { setValue } from "./controls.js";
import { change, link } from "./link.js";
import { byId, closeDialog, fetchPart, on, onAction, openDialog, settings } from "./page.js";

onAction("pick-plan", async () => {
  openDialog(await (await fetchPart("plans", link().query)).text());
  byId("plan-search").focus();
});

on("input", "#plan-search", (search) => {
  const typed = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  let count = 0;
  for (const item of document.querySelectorAll(".plans li")) {
    const words = item.dataset.words.toLowerCase().split(/[\s()-]+/);
    item.hidden = !typed.every((start) => words.some((word) => word.startsWith(start)));
    if (!item.hidden) count += 1;
  }
  byId("plan-count").textContent = count === 1 ? "1 plan matches." : `${count || "No"} plans match.`;
});

on("keydown", "#plan-search", (_, event) => {
  if (event.key !== "Enter") return;
  event.preventDefault();
  document.querySelector(".plans li:not([hidden]) > button")?.click();
});

on("click", "[data-plan]", (button) => {
  closeDialog();
  setValue("plan", button.dataset.plan);
});

// A plan's id, or "state:" and a state's code. Her own plan opens as she has it.
function open(target) {
  if (!target || settings.embed) return;
  const [, state] = target.split("state:");
  if (state) setValue("state", state, { view: "state" });
  else if (target !== new URLSearchParams(link().query).get("plan")) setValue("plan", target, { view: settings.home });
  else change((params) => params.delete("state"), { view: settings.home });
  scrollTo(0, 0);
}

on("click", "a[data-opens]", (anchor, event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  open(anchor.dataset.opens);
});

// Plotly's events do not bubble, so each plot is listened to once a pointer reaches it.
on("pointerover", ".js-plotly-plot", (plot) => {
  if (plot.opensPlans || !plot.on) return;
  plot.opensPlans = true;
  plot.on("plotly_click", ({ points }) => open(points[0]?.customdata));
});
