// Copying the link, and a chart as an image, a table or an embed.
import { fullAddress, link } from "./link.js";
import { byId, fetchPart, onAction, openDialog, openTemplate, settings, toast } from "./page.js";
import { drawn } from "./redraw.js";

const chartOf = (button) => button.closest("[data-chart]").dataset.chart;

// There is no clipboard over plain HTTP, and a browser may refuse it anywhere.
async function copied(write) {
  try {
    await write();
    return true;
  } catch {
    return false;
  }
}

onAction("skip-to-export", () => {
  byId("export").open = true;
  byId("export").querySelector("a").focus();
});

function save(blob, name) {
  const anchor = Object.assign(document.createElement("a"), { download: name, href: URL.createObjectURL(blob) });
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60000);
}

onAction("copy-link", async () => {
  const isCopied = await copied(() => navigator.clipboard.writeText(fullAddress()));
  const isLong = fullAddress().length > settings.safeLink;
  if (isCopied && !isLong) return toast("Link copied.");
  const dialog = openTemplate(isCopied ? "copied-dialog" : "copy-dialog");
  if (isLong) dialog.append(byId("long-link").content.cloneNode(true));
  if (isCopied) return;
  byId("copy-text").value = fullAddress();
  byId("copy-text").focus();
  byId("copy-text").select();
});

onAction("save-scenario", () => {
  const { view, query } = link();
  const text = JSON.stringify({ ...settings.scenarioFile, view, query }, null, 2);
  save(new Blob([text], { type: "application/json" }), `${view}-scenario.json`);
});

async function imageOf(chart, size, format) {
  const { view, usableQuery } = drawn();
  const figure = await (await fetchPart(`image/${view}/${chart}/${size}`, usableQuery)).json();
  const { width, height, meta } = figure.layout;
  const scale = format === "png" ? meta.scale : 1;
  const data = await window.Plotly.toImage(figure, { format, width, height, scale, imageDataOnly: true });
  if (format === "svg") return new Blob([data], { type: "image/svg+xml" });
  return new Blob([Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0))], { type: "image/png" });
}

onAction("save-image", async (button) => {
  const { size, format } = button.dataset;
  const name = `${new URLSearchParams(drawn().usableQuery).get("plan")}-${chartOf(button)}-${size}.${format}`;
  save(await imageOf(chartOf(button), size, format), name);
});

onAction("copy-image", async (button) => {
  // Safari only allows the write during the click, so it is given the promise of an image.
  const image = imageOf(chartOf(button), "document", "png");
  if (await copied(() => navigator.clipboard.write([new ClipboardItem({ "image/png": image })]))) {
    return toast("Image copied, with its assumptions and source.");
  }
  const address = URL.createObjectURL(await image);
  openTemplate("image-dialog").querySelector("img").src = address;
});

onAction("show-table", async (button) => {
  const { view, usableQuery } = drawn();
  openDialog(await (await fetchPart(`table/${view}/${chartOf(button)}`, usableQuery)).text());
});

onAction("about-chart", async (button) => {
  const { view, usableQuery } = drawn();
  openDialog(await (await fetchPart(`about/${view}/${chartOf(button)}`, usableQuery)).text());
});

onAction("embed", (button) => {
  const { view, usableQuery } = drawn();
  const path = `${location.origin}${settings.root}embed/${view}/${chartOf(button)}`;
  const title = button.closest(".chart").querySelector("h2").textContent;
  openTemplate("embed-dialog");
  const write = () => {
    const sliders = byId("embed-sliders").checked;
    const attribute = (text) => text.replace(/[&"<>]/g, (letter) => `&#${letter.charCodeAt(0)};`);
    const address = `${path}${sliders ? "/sliders" : ""}?${usableQuery}`.replaceAll("&", "&amp;");
    byId("copy-text").value =
      `<iframe src="${address}" title="${attribute(title)}" width="100%" height="${sliders ? 680 : 560}" style="border:0" loading="lazy"></iframe>`;
  };
  write();
  byId("embed-sliders").addEventListener("change", write);
  byId("copy-embed").addEventListener("click", async () => {
    byId("copy-text").select();
    const done = await copied(() => navigator.clipboard.writeText(byId("copy-text").value));
    byId("copy-status").textContent = done ? "Copied." : "It is selected: press Ctrl+C or ⌘C.";
  });
});
