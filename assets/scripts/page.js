// Small tools that the other scripts share.
export const byId = (id) => document.getElementById(id);
export const settings = JSON.parse(byId("settings").textContent);

// Listens on the document, because the elements come and go with each redraw.
export function on(type, selector, handle) {
  document.addEventListener(type, (event) => {
    const element = event.target.closest?.(selector);
    if (element) handle(element, event);
  });
}

export const onAction = (name, handle) =>
  on("click", `[data-action="${name}"]`, async (button) => {
    try {
      await handle(button);
    } catch (error) {
      toast(error.message);
    }
  });

// A browser may refuse storage.
export function tolerating(use) {
  try {
    return use();
  } catch {
    return null;
  }
}

let toastTimer;
export function toast(message) {
  byId("toast").textContent = message;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (byId("toast").textContent = ""), Math.max(6000, 70 * message.length));
}

// Throws an Error whose message is fit to show.
export async function fetchPart(path, query, options) {
  const response = await fetch(`${settings.root}_parts/${path}?${query}`, options).catch(() => {
    throw new Error("The server cannot be reached. Try again in a moment.");
  });
  if (response.ok) return response;
  const body = await response.json().catch(() => ({}));
  throw new Error(body.error ?? `The server refused this (status ${response.status}).`);
}

// `html` comes from our own templates, which escape what readers typed.
export function openDialog(html) {
  byId("dialog-body").innerHTML = html;
  if (!byId("dialog").open) byId("dialog").showModal();
  return byId("dialog-body");
}

export const openTemplate = (id) => openDialog(byId(id).innerHTML);
export const closeDialog = () => byId("dialog").close();
