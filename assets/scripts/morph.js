// Brings an element's contents in line with new HTML, in place, so that focus, a drag in
// progress and whatever the reader has unfolded all survive a redraw.
export function morph(element, html, options) {
  const template = document.createElement("template");
  template.innerHTML = html;
  morphChildren(element, template.content, options);
}

const isSame = (old, wanted) => old.nodeName === wanted.nodeName && old.id === wanted.id;

function morphChildren(parent, source, options) {
  let old = parent.firstChild;
  for (const wanted of [...source.childNodes]) {
    let match = old;
    while (wanted.id && match && !isSame(match, wanted)) match = match.nextSibling;
    if (!match || !isSame(match, wanted)) {
      parent.insertBefore(wanted, old);
      continue;
    }
    while (old !== match) old = removed(old);
    old = match.nextSibling;
    morphNode(match, wanted, options);
  }
  while (old) old = removed(old);
}

function removed(node) {
  const next = node.nextSibling;
  node.remove();
  return next;
}

function morphNode(old, wanted, options) {
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.data !== wanted.data) old.data = wanted.data;
    return;
  }
  if (old.matches(".plot")) return; // paint.js owns it
  const { value, checked } = wanted;
  const chosen = old.value;
  if (options.keepValues && old.matches(".slider")) wanted.style.cssText = old.style.cssText;
  for (const name of new Set([...old.getAttributeNames(), ...wanted.getAttributeNames()])) {
    const text = wanted.getAttribute(name);
    const mustOpen = text !== null && wanted.matches(".group") && wanted.querySelector("[aria-invalid=true]");
    if ((name === "open" && !mustOpen && (options.keepValues || !old.dataset.fold)) || text === old.getAttribute(name)) continue;
    if (text === null) old.removeAttribute(name);
    else old.setAttribute(name, text);
  }
  if (wanted.hasAttribute("data-stale")) return morphNode(old.firstElementChild, wanted.firstElementChild, options);
  morphChildren(old, wanted, options);
  if (!old.matches("select, textarea, input:not([type=file])")) return;
  const next = options.keepValues || old.isBeingEdited ? chosen : value;
  if (old.value !== next) old.value = next;
  if (!options.keepValues && old.checked !== checked) old.checked = checked;
}
