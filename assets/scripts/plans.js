// The plan picker, and the map, ranking and table that open a plan or a state.
import { setValue } from "./controls.js";
import { change, link } from "./link.js";
import { byId, closeDialog, fetchPart, on, onAction, openDialog, settings } from "./page.js";

onAction("pick-plan", async () => {
  openDialog(await (await fetchPart("plans", link().query)).text());
  byId("plan-search").focus();
});

// Words that are in nearly every plan's full name.
const FILLER = new Set("a and for fund funds of pension pensions plan plans public retirement state system systems the".split(" "));

const wordsIn = (text) =>
  text.toLowerCase().replace(/['’]s?(?!\w)|\./g, "").replace(/washington,? dc/, "dc").split(/[^a-z0-9]+/).filter(Boolean);

// The plans that have the most of her words. Two letters before another word are a whole code.
on("input", "#plan-search", (search) => {
  const every = wordsIn(search.value);
  const typed = every.some((word) => !FILLER.has(word)) ? every.filter((word) => !FILLER.has(word)) : every;
  const matches = (word, start, place) =>
    start.length === 2 && place < typed.length - 1 ? word === start : word.startsWith(start) || `${word}s` === start;
  const items = [...document.querySelectorAll(".plans li")];
  const scores = items.map(({ dataset }) => {
    const words = wordsIn(dataset.words);
    return typed.filter((start, place) => words.some((word) => matches(word, start, place))).length;
  });
  const best = Math.max(...scores, Math.min(typed.length, 1));
  items.forEach((item, place) => (item.hidden = scores[place] < best));
  const count = items.filter((item) => !item.hidden).length;
  const found = count === 1 ? "1 plan matches" : `${count || "No"} plans match`;
  byId("plan-count").textContent = `${found}${count && best < typed.length ? " some of those words" : ""}.`;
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
