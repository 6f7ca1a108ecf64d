// The Dash component behind layouts/results.py's Fragment.
import { morph } from "./morph.js";

export const options = { keepValues: false };

export function Fragment({ id, className, html }) {
  const ref = window.React.useRef();
  window.React.useLayoutEffect(() => morph(ref.current, html, options), [html]);
  return window.React.createElement("div", { id, className, ref });
}
