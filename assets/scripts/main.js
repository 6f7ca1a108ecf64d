// Joins the scripts to the page and to Dash.
import "./controls.js";
import "./disclosures.js";
import "./exports.js";
import "./navigation.js";
import "./plans.js";
import "./print.js";
import "./uploads.js";
import { Fragment } from "./fragment.js";
import { fail, receive, start } from "./redraw.js";

window.explorer = { Fragment };
window.dash_clientside = Object.assign(window.dash_clientside ?? {}, {
  explorer: { start, receive },
});

new window.DashRenderer({
  callback_resolved(callback, { error }) {
    if (error && !callback.clientside_function) fail();
  },
});
