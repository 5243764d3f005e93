// The browser's half of bridge.py: show a Bokeh document, and keep it the kernel's.

import { axisKeeper, matchTheme } from "./axes.js";
import { loadLibrary, runLibrary, tune } from "./library.js";
import { page } from "./page.js";
import { summary } from "./summary.js";
import { player } from "./swing.js";

const copy = (view) => view.buffer.slice(view.byteOffset, view.byteOffset + view.byteLength);

function unpack(message, views) {
  return [JSON.parse(message.json), new Map(message.ids.map((id, i) => [id, copy(views[i])]))];
}

// A source takes all its new columns at once, so that they are never of unlike lengths.
function fillSources(Bokeh, doc, message, views) {
  const { ndarray } = Bokeh.require("core/util/ndarray");
  const filled = new Map();
  for (const [index, [id, name, dtype, shape]] of message.columns.entries()) {
    const source = doc.get_model_by_id(id);
    const values = ndarray(copy(views[message.ids.length + index]), { dtype, shape: shape.slice(-2) });
    filled.set(source, { ...(filled.get(source) ?? source.data), [name]: shape.length === 3 ? [values] : values });
  }
  for (const [source, data] of filled) source.setv({ data }, { sync: false, check_eq: false });
}

// Draws one document until `signal` is aborted, and returns the function that patches it.
function show(Bokeh, model, el, message, buffers, signal) {
  const [json, arrays] = unpack(message, buffers);
  const doc = Bokeh.require("document").Document.from_json(json, [], arrays);
  const [plot] = doc.roots();
  const [keepAxis, play] = [axisKeeper(plot, el), player(plot, el, signal)];
  let extent, describing;
  const follow = (latest) => {
    if (!Bokeh.clipsOverlay) for (const curve of plot.renderers) curve.setv({ level: "glyph" }, { sync: false });
    keepAxis((extent = latest));
    play(extent);
    clearTimeout(describing);
    describing = setTimeout(() => el.setAttribute("aria-label", summary(plot, el)), 300);
  };
  follow(message.extent);
  matchTheme(doc, el);
  page.addEventListener("release", () => keepAxis(extent), { signal });
  page.addEventListener("theme", () => matchTheme(doc, el), { signal });
  doc.on_change(({ msg_data: event }) => {
    if (event?.event_name === "tap") model.send({ kind: "tap", x: event.x, y: event.y });
  });
  Bokeh.require("embed/standalone").add_document_standalone(doc, el).then((views) => {
    const remove = () => {
      for (const view of [...views]) Bokeh.index.delete(view);
      views.clear();
      Bokeh.documents.splice(Bokeh.documents.indexOf(doc), 1);
    };
    if (signal.aborted) remove();
    else signal.addEventListener("abort", remove);
  });
  return (patch, buffers) => {
    if (patch.json) {
      doc.apply_json_patch(...unpack(patch, buffers));
      if (patch.json.includes('"ink"')) matchTheme(doc, el);
    }
    fillSources(Bokeh, doc, patch, buffers);
    follow(patch.extent);
  };
}

function render({ model, el }) {
  const closing = new AbortController();
  const { signal } = closing;
  const id = Math.random().toString(36).slice(2);
  const installed = () => page.Bokeh?.[model.get("bokeh_version")];
  let version, applyPatch, showing, asked;
  el.setAttribute("role", "img");
  el.setAttribute("aria-label", "A chart that has not loaded yet");

  // The kernel sends the document unless this view has its latest version.
  async function ask() {
    asked = true;
    await loadLibrary(model, installed, signal);
    if (!signal.aborted) model.send({ kind: "document", view: id, version });
  }

  function receive(message, buffers) {
    if (message.kind === "library" && !installed()) {
      runLibrary(buffers[0]);
      tune(installed());
    } else if (message.kind === "document" && message.view === id && !(message.version <= version)) {
      showing?.abort();
      [showing, version, asked] = [new AbortController(), message.version, false];
      applyPatch = show(installed(), model, el, message, buffers, showing.signal);
    } else if (message.kind === "patch" && message.version === version + 1) {
      [version, asked] = [message.version, false];
      applyPatch(message, buffers);
    } else if (message.kind === "patch" && message.version > version && !asked) {
      ask(); // a patch holds only what changed, so it is no use after one that was lost
    }
  }

  model.on("msg:custom", receive);
  page.addEventListener("gap", ask, { signal });
  ask();
  return () => {
    model.off("msg:custom", receive);
    closing.abort();
    showing?.abort();
  };
}

export default { render };
