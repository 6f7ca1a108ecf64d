// The reader's draft briefing. It lives in this browser; the server only packs it for the link.
import { focusOnceDrawn } from "./bill.js";
import { go, link } from "./link.js";
import { byId, fetchPart, on, onAction, settings, toast, tolerating } from "./page.js";
import { answered, drawn, holdFor, onDrawn } from "./redraw.js";

const DRAFT = "briefing-draft";
const VIEW = "briefing";
const TYPING_PAUSE_MS = 700;

// A briefing in hand is { picks, packed, unsent }. With `unsent`, its words are ahead of `packed`.
const blank = () => ({ picks: { version: 1, blocks: [] }, packed: "" });
let inMemory = blank(); // where the browser keeps nothing
let other = null; // the one on the page, when that is not her draft
let queue = Promise.resolve();
let isReordering = false;
let typingTimer;

function draft() {
  const stored = tolerating(() => JSON.parse(localStorage.getItem(DRAFT)));
  return Array.isArray(stored?.picks?.blocks) ? stored : inMemory;
}

function keepDraft(briefing) {
  const isStored = tolerating(() => !localStorage.setItem(DRAFT, JSON.stringify(briefing)));
  inMemory = isStored ? blank() : briefing;
  return isStored;
}

const inLink = (key) => new URLSearchParams(link().query).get(key) ?? "";
const isTheDraft = () => !draft().picks.blocks.length || inLink("blocks") === draft().packed;

function onThePage() {
  const packed = inLink("blocks");
  const known = [draft(), other].find((each) => each?.packed === packed && each.picks.blocks.length);
  return structuredClone(known ?? { picks: { blocks: [], ...JSON.parse(byId(VIEW).dataset.picks) }, packed });
}

async function packedOf(picks) {
  const options = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(picks) };
  return (await (await fetchPart("read/blocks", "", options)).json()).packed;
}

function show(packed, adds) {
  const params = new URLSearchParams(link().query);
  for (const key of [...settings.ofOnePage, "tour", "step"]) params.delete(key);
  // Her scenario comes along, for the other pages, if there is room.
  const fits = `${params}&blocks=${packed}`.length <= settings.longestLink;
  go({ view: VIEW, query: `${fits ? params : settings.newPage}&blocks=${packed}` }, { adds });
}

// One change at a time, each on the outcome of the last.
function inTurn(work) {
  queue = holdFor(queue.then(work).catch((error) => toast(error.message)));
  return queue;
}

function keep(briefing, isHers) {
  if (isHers) keepDraft(briefing);
  else other = briefing;
}

function sendWords() {
  clearTimeout(typingTimer);
  return inTurn(async () => {
    if (!byId(VIEW)) return;
    const [sent, isHers] = [onThePage(), isTheDraft()];
    if (!sent.unsent) return;
    const held = () => (isHers ? draft() : other);
    try {
      const packed = await packedOf(sent.picks);
      const isAll = JSON.stringify(held().picks) === JSON.stringify(sent.picks);
      keep({ picks: held().picks, packed, unsent: !isAll }, isHers);
      if (link().view === VIEW) show(packed, false);
    } catch (error) {
      keep({ ...held(), fault: error.message }, isHers);
    }
    refresh();
  });
}

const wordsOf = (picks, box) => picks.blocks[box.closest("[data-place]")?.dataset.place] ?? picks;

on("input", "#briefing [data-field]", (box) => {
  const [briefing, isHers] = [onThePage(), isTheDraft()];
  wordsOf(briefing.picks, box)[box.dataset.field] = box.value;
  keep({ ...briefing, unsent: true }, isHers);
  box.isBeingEdited = true;
  clearTimeout(typingTimer);
  typingTimer = setTimeout(sendWords, TYPING_PAUSE_MS);
});
on("focusout", "#briefing [data-field]", (box) => {
  box.isBeingEdited = false;
  sendWords();
});

// Until the page is redrawn, its buttons would name the wrong block.
async function reorder(button, change, ...focus) {
  if (isReordering) return;
  isReordering = true;
  const place = Number(button.closest("[data-place]").dataset.place);
  await inTurn(async () => {
    const [{ picks }, isHers] = [onThePage(), isTheDraft()];
    const count = picks.blocks.length;
    change(picks.blocks, place);
    const packed = await packedOf(picks);
    keep({ picks, packed }, isHers);
    show(packed, picks.blocks.length < count);
    await answered();
  });
  isReordering = false;
  focusOnceDrawn(...focus, "answer");
}

on("click", "[data-move]", (button) => {
  const step = Number(button.dataset.move);
  const to = Number(button.closest("[data-place]").dataset.place) + step + 1;
  const isAtAnEnd = to === 1 || to === byId("picks").children.length;
  const next = (step < 0) === isAtAnEnd ? "down" : "up";
  reorder(button, (blocks, place) => blocks.splice(place + step, 0, ...blocks.splice(place, 1)), `${next}-${to}`);
});
onAction("remove-block", async (button) => {
  await reorder(button, (blocks, place) => blocks.splice(place, 1), button.id);
  toast("Removed. Your browser's Back button brings it back.");
});

const isSame = (one, two) => ["view", "block", "query"].every((field) => one[field] === two[field]);

function addToDraft(blocks) {
  return inTurn(async () => {
    const { picks } = structuredClone(draft());
    const added = blocks.filter((block) => !picks.blocks.some((each) => isSame(each, block)));
    if (!added.length) return toast("That is already in your briefing.");
    picks.blocks.push(...added);
    const isStored = keepDraft({ picks, packed: await packedOf(picks) });
    const count = `${picks.blocks.length} block${picks.blocks.length > 1 ? "s" : ""}`;
    toast(`Added. Your briefing has ${count}.${isStored ? "" : " This browser will not keep it, so copy its link."}`);
    refresh();
  });
}

onAction("add-to-briefing", (button) => {
  const { view, usableQuery } = drawn();
  const query = usableQuery.split("&").filter((pair) => !pair.startsWith("show=")).join("&");
  return addToDraft([{ view, block: button.dataset.block, query }]);
});
onAction("open-draft", () => show(draft().packed, true));
onAction("add-to-draft", async () => {
  await addToDraft(onThePage().picks.blocks);
  show(draft().packed, true);
});

document.addEventListener(
  "click",
  (event) => {
    const isPlain = !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
    if (!isPlain || !event.target.closest?.("#menu-briefing") || !draft().packed) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    show(draft().packed, true);
    scrollTo(0, 0);
  },
  { capture: true },
);

// What the server cannot know: her draft's length, and words that are not yet in the link.
function refresh() {
  const count = draft().picks.blocks.length;
  if (byId("menu-briefing")) byId("menu-briefing").textContent = count ? `Briefing (${count})` : "Briefing";
  if (!byId(VIEW) || link().view !== VIEW || drawn().query !== link().query) return;
  if (draft().packed && !inLink("blocks") && !inLink("ready_made")) return show(draft().packed, false);
  const { picks, unsent, fault } = onThePage();
  byId("not-the-draft").hidden = isTheDraft();
  byId("unsent").hidden = !fault;
  byId("unsent").textContent = fault ? `${fault} Your words are kept here, but are not yet in the link or its files.` : "";
  for (const box of unsent ? byId(VIEW).querySelectorAll("[data-field]") : []) {
    if (!box.isBeingEdited) box.value = wordsOf(picks, box)[box.dataset.field] ?? "";
  }
  if (unsent && !fault && !document.activeElement.isBeingEdited) sendWords();
}

onDrawn(refresh);
addEventListener("storage", refresh);
