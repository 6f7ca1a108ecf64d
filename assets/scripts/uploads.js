// Sends a file to be read, and puts what comes back into the link.
import { setValue } from "./controls.js";
import { go, link } from "./link.js";
import { byId, closeDialog, fetchPart, on, openDialog, openTemplate, settings, toast } from "./page.js";

const OF_ANY_SHEET = ["file.unit", "file.members"];

async function load(key, file, choices = {}, focus = "") {
  try {
    const largest = settings.largestFile[key];
    if (file.size > largest) {
      const limit = largest >= 2 ** 20 ? `${largest / 2 ** 20} MB` : `${largest / 2 ** 10} KB`;
      throw new Error(`The file is larger than the limit of ${limit}.`);
    }
    const query = key === "scenario" ? "" : `${link().query}&${new URLSearchParams(choices)}`;
    const response = await fetchPart(`read/${key}`, query, { method: "POST", body: file });
    if (key === "scenario") {
      closeDialog();
      return go(await response.json());
    }
    const { packed, preview, message = "Loaded." } = await response.json();
    const use = () => {
      closeDialog();
      setValue(key, packed);
      // A link that would be too long is left as it was, with a message of its own.
      if (link().query.includes(packed)) toast(`${message} The file travels in the link; the server keeps nothing.`);
    };
    if (!preview) return use();
    openDialog(preview).querySelector(".choices").addEventListener("change", ({ target }) => {
      const kept = Object.fromEntries(
        // Another sheet has other columns.
        Object.entries(choices).filter(([name]) => target.dataset.choice !== "sheet" || OF_ANY_SHEET.includes(name)),
      );
      load(key, file, { ...kept, [`file.${target.dataset.choice}`]: target.value }, target.id);
    });
    byId(focus)?.focus();
    byId("use-file")?.addEventListener("click", use);
  } catch (error) {
    openTemplate("message-dialog").querySelector(".fault").textContent = error.message;
  }
}

on("change", "[type=file]", (input) => {
  const [file] = input.files;
  input.value = ""; // so that the same file, once fixed, can be chosen again
  if (file) load(input.name, file);
});
