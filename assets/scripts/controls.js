// Turns what the reader does to a control into a change of the link.
import { change, drop, isBaseline, pin } from "./link.js";
import { byId, on, onAction, settings, toast } from "./page.js";
import { drawn, isDragging, setDragging } from "./redraw.js";

const TYPING_PAUSE_MS = 500;
const CONTROL = ":is(#controls, .chart) [name]";
let typingTimer;

export function setValue(key, value) {
  const resets = { plan: ["plan", "formula"], formula: ["formula"], formula_file: ["formula"] }[key];
  change(
    (params) => {
      const belongs = (other) => other !== key && resets?.includes(settings.belongsTo[other]);
      if ([...params.keys()].some(belongs)) {
        toast(`Settings for the earlier ${resets[0]} were cleared. Your browser's Back button restores them.`);
      }
      drop(params, belongs);
      keepMarketsApart(params, key, value);
      if (value === "") params.delete(key);
      else params.set(key, value);
    },
    { adds: Boolean(resets) || key === "cash_flows", dragging: isDragging() },
  );
}

// A new assumption does not make markets kinder, unless the reader says that it should.
function keepMarketsApart(params, key, value) {
  const together = params.get("markets_change_too") === "yes";
  if (key === "actual_return") {
    params.delete("markets_change_too");
  } else if (key === "markets_change_too" ? value === "yes" : key === "assumed_return" && together) {
    params.delete("actual_return");
  } else if (key === "assumed_return" && !params.has("actual_return")) {
    params.set("actual_return", drawn().actualReturn);
  }
}

function valueOf(input) {
  if (input.type !== "checkbox") return input.value.trim();
  const group = input.closest("fieldset");
  if (!group) return input.checked ? "yes" : "no";
  return [...group.querySelectorAll(":checked")].map((each) => each.value).join(",") || "none";
}

on("input", `${CONTROL}[type=range]`, (slider) => {
  byId(slider.name).value = slider.value;
  setValue(slider.name, slider.value);
});

// A number is taken after a pause if it is in range; anything else waits for Enter.
on("input", `${CONTROL}[type=text]`, (box) => {
  box.isBeingEdited = true;
  clearTimeout(typingTimer);
  const number = box.value.trim() === "" ? NaN : Number(box.value);
  if (number >= Number(box.dataset.low) && number <= Number(box.dataset.high)) {
    typingTimer = setTimeout(() => setValue(box.name, box.value.trim()), TYPING_PAUSE_MS);
  }
});

on("change", `${CONTROL}:not([type=range], [type=file])`, (input) => {
  clearTimeout(typingTimer);
  input.isBeingEdited = false;
  setValue(input.name, valueOf(input));
});
on("focusout", `${CONTROL}[type=text]`, (box) => (box.isBeingEdited = false));

on("pointerdown", `${CONTROL}[type=range]`, () => setDragging(true));
for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => setDragging(false));

on("click", "[data-unset]", (button) => {
  byId(button.dataset.unset).focus({ preventScroll: true });
  setValue(button.dataset.unset, "");
});
onAction("reset", () => change((params) => drop(params, (key) => key !== "plan")));
onAction("pin", () => change(pin));
onAction("unpin", () => change((params) => drop(params, isBaseline)));
