// Draws the figures that changed: those in view at once, the others when there is time.
import { byId } from "./page.js";

const QUIET_MS = 120;
const CONFIG = { displayModeBar: false, showSendToCloud: false, scrollZoom: false, doubleClick: false };
const AT_ONCE = { transition: { duration: 0 }, frame: { duration: 0, redraw: false }, mode: "immediate" };
const MOVING = ["x", "y", "base", "text", "hovertext", "name"];
const plots = new Map(); // by its box: the figure wanted, and what was last drawn
let timer;

const within = (value, least, most) => Math.min(Math.max(value, least), most);
const sizeOf = (box) => [within(box.clientWidth, 240, 2000), within(box.clientHeight, 120, 1200)];
const nameOf = (box) => box.closest("[data-chart]").dataset.chart;
const shown = () => [...plots.keys()].filter((box) => box.isConnected && box.clientWidth);
export const sizes = () => Object.fromEntries(shown().map((box) => [nameOf(box), sizeOf(box)]));

// The server places labels for a size, so it must be asked again when that changes much.
export const isMisfit = () =>
  shown().some((box) => {
    const { width, height } = plots.get(box).figure.layout;
    return Math.abs(sizeOf(box)[0] - width) + Math.abs(sizeOf(box)[1] - height) > 6;
  });

function isInView(box) {
  const { top, bottom } = box.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

function layoutOf(box, [width, height] = sizeOf(box)) {
  return JSON.stringify({ ...plots.get(box).figure.layout, width, height });
}

function isOutdated(box) {
  const { data, drawn } = plots.get(box);
  return data !== drawn?.data || layoutOf(box) !== drawn.layout;
}
const outdated = () => shown().filter(isOutdated);

// All that Plotly.animate would not bring up to date. It moves lines, bars and their labels.
function shapeOf(data) {
  const canMove = data.every((trace) => trace.type !== "heatmap");
  return canMove && JSON.stringify(data, (key, value) => (MOVING.includes(key) ? typeof value : value));
}

function draw(box, size) {
  const plot = plots.get(box);
  const [before, graph] = [plot.drawn, box.firstChild ?? box.appendChild(document.createElement("div"))];
  const now = { data: plot.data, layout: layoutOf(box, size), shape: shapeOf(plot.figure.data) };
  const onlyMoves = now.shape && now.shape === before?.shape && now.layout === before.layout && !document.hidden;
  // A move that has not ended would land on top of a later drawing.
  if (plot.moving && !size) return;
  plot.drawn = now;
  if (!onlyMoves) return window.Plotly.react(graph, JSON.parse(now.data), JSON.parse(now.layout), CONFIG);
  plot.moving = true;
  const done = () => {
    plot.moving = false;
    if (plots.has(box) && box.isConnected && isOutdated(box) && isInView(box)) draw(box);
  };
  window.Plotly.animate(graph, { data: JSON.parse(now.data) }, AT_ONCE).then(done, done);
}

export const drawAll = (size) => shown().forEach((box) => draw(box, size));
const drawInView = () => outdated().filter(isInView).forEach((box) => draw(box));

function drawNext() {
  const [box] = outdated();
  if (!box) return document.body.classList.remove("is-painting");
  draw(box);
  timer = setTimeout(drawNext, 10);
}

function drawTheRestLater() {
  document.body.classList.add("is-painting");
  clearTimeout(timer);
  timer = setTimeout(drawNext, QUIET_MS);
}

let onResize;
const resizes = new ResizeObserver(() => onResize?.());

function keep(figures) {
  for (const box of [...plots.keys()].filter((each) => !each.isConnected)) {
    if (box.firstChild) window.Plotly.purge(box.firstChild);
    resizes.unobserve(box);
    plots.delete(box);
  }
  for (const [name, figure] of Object.entries(figures)) {
    const box = byId(`plot-${name}`);
    if (!plots.has(box)) resizes.observe(box);
    plots.set(box, Object.assign(plots.get(box) ?? {}, { figure, data: JSON.stringify(figure.data) }));
  }
}

export function paint(figures) {
  keep(figures);
  drawInView();
  drawTheRestLater();
}

// One chart to a frame, so that the first shows as soon as it can.
export async function paintFirst(figures, resized) {
  keep(figures);
  for (const box of shown().filter(isInView)) {
    draw(box);
    await new Promise((done) => (document.hidden ? done() : requestAnimationFrame(() => setTimeout(done))));
  }
  drawTheRestLater();
  onResize = () => {
    drawTheRestLater();
    resized();
  };
}

addEventListener("scroll", () => document.body.matches(".is-painting") && drawInView(), { passive: true });
