// Plotly draws in pixels, so for printing the charts are redrawn at the width of Letter paper.
import { onAction } from "./page.js";

const PAPER_WIDTH = 700;
const charts = () => document.querySelectorAll(".js-plotly-plot");
let unfolded = [];

onAction("print", () => print());

addEventListener("beforeprint", () => {
  unfolded = [...document.querySelectorAll("details.folded:not([open])")];
  unfolded.forEach((details) => (details.open = true));
  charts().forEach((chart) => window.Plotly.relayout(chart, { width: PAPER_WIDTH, height: chart.clientHeight }));
});

addEventListener("afterprint", () => {
  unfolded.forEach((details) => (details.open = false));
  charts().forEach((chart) => window.Plotly.relayout(chart, { width: null, height: null, autosize: true }));
});
