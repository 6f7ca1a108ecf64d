// Turns what the reader does to a control into a change of the link.
import { change, drop, go, isBaseline, link, pin, unmark } from "./link.js";
import { forgetWayBack, hers, isAway } from "./navigation.js";
import { byId, on, onAction, settings, toast } from "./page.js";
import { isDragging, isPending, setDragging, settled } from "./redraw.js";

const TYPING_PAUSE_MS = 500;
const CONTROL = ":is(#controls, .chart, .offers) [name]";
const WRITTEN_FROM_THE_LINK =
  "a[download], #export :is(a, button), .actions button, [data-go=version], #use-it, [data-action=copy-link]";
const NAMED_BY_THE_PAGE = ["v", "plan", "known_returns"];
let typingTimer;
let typedIn = null;

// On the bill's page, all that states the bill goes with it to another plan.
const isOfTheBill = (key) =>
  byId("bill-editor") && (settings.ofAVersion.includes(key) || byId(key)?.closest(".card") && key !== "present_cola");

// A paper's conventions stay behind, and a plan of one's own starts from nothing.
function startAfresh(plan, view = link().view) {
  const kept = new URLSearchParams(plan === "custom" ? settings.newPage : hers().query);
  const isCleared = plan === "custom" && [...new URLSearchParams(link().query).keys()].some((key) => !NAMED_BY_THE_PAGE.includes(key));
  if (isCleared) toast("Your own plan starts from nothing; your browser's Back button restores what you had.");
  drop(kept, (key) => key in settings.belongsTo || settings.ofOnePage.includes(key));
  kept.set("plan", plan);
  forgetWayBack();
  go({ view, query: kept.toString() });
}

export function setValue(key, value, options) {
  if (key === "plan" && (value === "custom" || isAway())) return startAfresh(value, options?.view);
  const resets = { plan: ["plan", "formula"], formula: ["formula"] }[key];
  change(
    (params) => {
      const isKept = (other) => other === key || (key === "plan" && isOfTheBill(other));
      const belongs = (other) => !isKept(other) && resets?.includes(settings.belongsTo[other]);
      if ([...params.keys()].some((other) => belongs(other) && !NAMED_BY_THE_PAGE.includes(other))) {
        const kept = key === "plan" && byId("versions") ? " The bill is kept." : "";
        toast(`Settings for the earlier ${resets[0]} were cleared; your browser's Back button restores them.${kept}`);
      }
      drop(params, belongs);
      unmark(params, [key]);
      if (key === "solve_goal") params.delete("solve_value"); // it was in the other goal's units
      if (value === "") params.delete(key);
      else params.set(key, value);
      if (value !== "" && key in settings.implies) params.set(...settings.implies[key]);
      if (key === "plan") params.delete("state");
    },
    { adds: Boolean(resets) || key === "state" || key in settings.largestFile, dragging: isDragging(), ...options },
  );
}

function valueOf(input) {
  if (input.type !== "checkbox") return input.value.trim();
  const group = input.closest("fieldset");
  if (!group) return input.checked ? "yes" : "no";
  return [...group.querySelectorAll(":checked")].map((each) => each.value).join(",") || "none";
}

on("input", `${CONTROL}[type=range]`, (slider) => {
  byId(slider.name).value = slider.value;
  slider.parentNode.style.setProperty("--value", (slider.value - slider.min) / (slider.max - slider.min));
  setValue(slider.name, slider.value, { bySlider: true });
});

// A number is taken after a pause if it is in range; anything else waits for Enter.
on("input", `${CONTROL}[type=text]`, (box) => {
  box.isBeingEdited = true;
  forgetWhatIsTyped();
  const number = box.value.trim() === "" ? NaN : Number(box.value);
  if (number >= Number(box.dataset.low) && number <= Number(box.dataset.high)) {
    typedIn = box;
    typingTimer = setTimeout(takeWhatIsTyped, TYPING_PAUSE_MS);
  }
});

function forgetWhatIsTyped() {
  clearTimeout(typingTimer);
  typedIn = null;
}

function takeWhatIsTyped() {
  if (typedIn) setValue(typedIn.name, typedIn.value.trim());
  forgetWhatIsTyped();
}

// Without it the provision would go, which is what Remove is for.
function isEmptiedLast(box) {
  const stating = box.matches("[data-states]") ? [...box.closest(".card").querySelectorAll("[data-states]")] : [];
  return stating.length > 0 && stating.every((each) => each.value.trim() === "");
}

on("change", `${CONTROL}:not([type=range], [type=file])`, (input) => {
  forgetWhatIsTyped();
  if (isEmptiedLast(input)) return;
  input.isBeingEdited = false;
  setValue(input.name, valueOf(input));
});
on("focusout", `${CONTROL}[type=text]`, (box) => {
  box.isBeingEdited = false;
  if (isEmptiedLast(box)) box.value = new URLSearchParams(link().query).get(box.name) ?? "";
});

on("pointerdown", `${CONTROL}[type=range]`, () => setDragging(true));
for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => setDragging(false));

on("click", "[data-unset]", (button) => {
  byId(button.dataset.unset).focus({ preventScroll: true });
  setValue(button.dataset.unset, "");
});
on("click", "[data-set]", (button) => setValue(button.dataset.set, button.value));

// A link or an export is written by the server, so a click on one waits for what was just typed.
document.addEventListener(
  "click",
  async (event) => {
    const target = event.target.closest?.(WRITTEN_FROM_THE_LINK);
    if (!target || event.ctrlKey || event.metaKey || event.shiftKey) return;
    takeWhatIsTyped();
    if (!isPending()) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    await settled();
    target.click();
  },
  { capture: true },
);

onAction("reset", () => {
  const params = new URLSearchParams(link().query);
  const isTyped = (key) => settings.typedFigures.includes(key) || key in settings.largestFile;
  drop(params, (key) => !["plan", "state", "show"].includes(key) && !isTyped(key));
  if ([...params.keys()].some((key) => isTyped(key) && !NAMED_BY_THE_PAGE.includes(key))) {
    toast("Your figures and files are kept. Each has its own Reset or Remove.");
  }
  go({ view: link().view, query: `${settings.newPage}&${params}` });
});
onAction("pin", () => change(pin));
onAction("unpin", () => change((params) => drop(params, isBaseline)));
