// Draws the charts that came with the page, and only then starts Dash, which would hold them up.
import "./bill.js";
import "./briefing.js";
import "./controls.js";
import "./disclosures.js";
import "./exports.js";
import "./navigation.js";
import "./plans.js";
import "./print.js";
import "./uploads.js";
import { byId } from "./page.js";
import { fail, receive, showFirst, start } from "./redraw.js";

function load(address) {
  const script = Object.assign(document.createElement("script"), { src: address, async: false });
  document.body.append(script);
  return new Promise((done, failed) => Object.assign(script, { onload: done, onerror: failed }));
}

await showFirst(JSON.parse(byId("first-frame").textContent));
const scripts = [...byId("dash-scripts").content.querySelectorAll("script[src]")];
await Promise.all(scripts.map((script) => load(script.getAttribute("src")))).catch((error) => {
  byId("offline").textContent = "Part of the page did not load, so the sliders do nothing. Reload it.";
  throw error;
});
window.dash_clientside = Object.assign(window.dash_clientside ?? {}, { explorer: { start, receive } });
new window.DashRenderer({
  callback_resolved(callback, { error }) {
    if (error && !callback.clientside_function) fail(String(error.html).includes("is busy"));
  },
});
