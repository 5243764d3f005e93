// The browser's half of bridge.py: load BokehJS, show a document, and keep it up to date.

// Each widget gets its own copy of this module, so what the page shares lives on `window`.
const page = (window.thermolab ??= startPage());

function startPage() {
  const shared = new EventTarget();
  shared.announce = (name) => shared.dispatchEvent(new Event(name));
  shared.askedAt = -Infinity;
  window.addEventListener("pointerdown", () => (shared.dragging = true), true);
  const release = () => {
    shared.dragging = false;
    shared.announce("release");
  };
  window.addEventListener("pointerup", release, true);
  window.addEventListener("pointercancel", release, true);
  // JupyterLab would take the arrow keys from a list, to move between cells.
  window.addEventListener("focusin", ({ target }) => {
    if (target.matches?.(".tl-panel select")) target.dataset.lmSuppressShortcuts = "true";
  });
  const themes = new MutationObserver(() => shared.announce("theme"));
  themes.observe(document.body, { attributeFilter: ["data-jp-theme-name", "data-jp-theme-light"] });
  return shared;
}

function runLibrary(bytes, version) {
  const script = document.createElement("script");
  script.textContent = new TextDecoder().decode(bytes);
  document.head.append(script);
  script.remove();
  // For every stroke and label BokehJS asks CSS for an override, which is slow. We set none.
  window.Bokeh[version].require("core/visuals/visual").VisualProperties.prototype._get_css_value = () => "";
  paintCurvesAlone(window.Bokeh[version]);
  page.announce("library");
}

// Curves lie on BokehJS's overlay, a canvas of their own, so that a move need not paint the axes again.
// Left to itself it would not clip them to the frame there, and would still measure every label.
function paintCurvesAlone(Bokeh) {
  const glyphs = Bokeh.require("models/renderers/glyph_renderer").GlyphRendererView.prototype;
  Object.defineProperty(glyphs, "needs_clip", { value: true });
  glyphs.update_position = () => {}; // it restyles an empty element
  Bokeh.require("models/glyphs/line").LineView.prototype._mask_data = undefined; // a line is painted whole anyway
  const plots = Bokeh.require("models/plots/plot_canvas").PlotView.prototype;
  const measure = plots._invalidate_layout_if_needed;
  plots._invalidate_layout_if_needed = function () {
    const beneath = [...this._invalidated_painters].some((view) => view.model.level !== "overlay");
    if (beneath || this._invalidate_all || this._needs_layout) measure.call(this);
  };
}

// One view asks for the library and the others wait. If no answer comes, the next one asks its own kernel.
async function loadLibrary(model, installed, signal) {
  const patience = 3000;
  let asked = false;
  while (!installed() && !signal.aborted) {
    if (!asked && performance.now() - page.askedAt > patience) {
      asked = true;
      page.askedAt = performance.now();
      model.send({ kind: "library" });
    }
    await new Promise((resolve) => {
      page.addEventListener("library", resolve, { once: true, signal });
      setTimeout(resolve, patience);
    });
  }
}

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

// Axis text takes the page's colour and the panel's size, so the kernel need not know either.
function matchTheme(doc, el) {
  const size = parseFloat(getComputedStyle(el.closest(".tl-panel") ?? el).fontSize) || 13;
  const sizes = { axis_label_text_font_size: 12 / 13, major_label_text_font_size: 11 / 13 };
  const ink = getComputedStyle(document.body).getPropertyValue("--jp-ui-font-color1").trim() || "#333";
  for (const model of doc.all_models) {
    if (model.tags.includes("ink")) model.setv({ line_color: ink }, { sync: false });
    for (const name of ["axis_label_text_color", "major_label_text_color", "title_text_color"]) {
      if (name in model.properties) model.setv({ [name]: ink }, { sync: false });
    }
    for (const [name, share] of Object.entries(sizes)) {
      if (name in model.properties) model.setv({ [name]: `${Math.round(share * size)}px` }, { sync: false });
    }
  }
}

// A chart sends the extent of its data. The y axis stays as it is during a drag, so that a change
// is seen as a change, and a sign tells of data beyond it. Afterwards it moves only if the data have left it
// or shrunk to a sliver of it.
function axisKeeper(plot, el) {
  let fitted;
  return (extent) => {
    if (!extent) return;
    const [there, back] = plot.y_scale.type === "LogScale" ? [Math.log, Math.exp] : [Number, Number];
    const [low, high] = extent.y.map(there);
    const [start, end] = [plot.y_range.start, plot.y_range.end].map(there);
    const held = page.dragging && extent.fit === fitted;
    const beyond = held ? (high > end ? "↑" : "") + (low < start ? "↓" : "") : "";
    if (!beyond) delete el.dataset.beyond;
    else if (el.dataset.beyond !== beyond) el.dataset.beyond = beyond;
    if (held) return;
    if (extent.fit === fitted && start <= low && high <= end && high - low > (end - start) / 4) return;
    fitted = extent.fit;
    const margin = (high - low) * extent.margin;
    const floor = extent.from_zero ? 0 : back(low - margin);
    plot.y_range.setv({ start: floor, end: back(high + margin) }, { sync: false });
  };
}

// One clock for the page, so that waves side by side show the same moment.
function startBeat() {
  const [secondsACycle, framesASecond] = [8, 15];
  page.turns = 0;
  return setInterval(() => {
    if (page.dragging || document.hidden) return;
    page.turns = (page.turns + 1 / (secondsACycle * framesASecond)) % 1;
    page.announce("beat");
  }, 1000 / framesASecond);
}

// A line that comes with a middle, a cosine and a sine swings by itself. It rests during a drag, so that
// a change is seen as a change, and while it is out of sight, so that it slows no other panel.
function player(plot, el, signal) {
  let [inSight, period] = [false, null];
  const pose = () => {
    if (!period) return void delete el.dataset.clock;
    page.beating ??= startBeat();
    const { turns } = page;
    const [cosine, sine] = [Math.cos(2 * Math.PI * turns), Math.sin(2 * Math.PI * turns)];
    for (const { data_source: source, visible } of plot.renderers) {
      const { data } = source;
      if (!visible || !data.middle) continue;
      const y = Float64Array.from(data.middle, (middle, i) => middle + data.cosine[i] * cosine + data.sine[i] * sine);
      source.setv({ data: { ...data, y } }, { sync: false, check_eq: false });
    }
    const clock = `t = ${(turns * period[0]).toFixed(period[0] < 10 ? 1 : 0)} ${period[1]}`;
    if (el.dataset.clock !== clock) el.dataset.clock = clock;
  };
  const watcher = new IntersectionObserver((changes) => (inSight = changes.at(-1).isIntersecting));
  watcher.observe(el);
  page.addEventListener("beat", () => period && inSight && pose(), { signal });
  signal.addEventListener("abort", () => watcher.disconnect());
  return (extent) => {
    period = extent?.period;
    pose();
  };
}

function render({ model, el }) {
  const closing = new AbortController();
  const { signal } = closing;
  const id = Math.random().toString(36).slice(2);
  const installed = () => window.Bokeh?.[model.get("bokeh_version")];
  let doc, version, extent, keepAxis, play;

  async function show(message, buffers) {
    const Bokeh = installed();
    const [json, arrays] = unpack(message, buffers);
    doc = Bokeh.require("document").Document.from_json(json, [], arrays);
    ({ version, extent } = message);
    keepAxis = axisKeeper(doc.roots()[0], el);
    keepAxis(extent);
    play = player(doc.roots()[0], el, signal);
    play(extent);
    matchTheme(doc, el);
    page.addEventListener("release", () => keepAxis(extent), { signal });
    page.addEventListener("theme", () => matchTheme(doc, el), { signal });
    doc.on_change(({ msg_data: event }) => {
      if (event?.event_name === "tap") model.send({ kind: "tap", x: event.x, y: event.y });
    });
    const views = await Bokeh.require("embed/standalone").add_document_standalone(doc, el);
    const remove = () => {
      for (const view of [...views]) Bokeh.index.delete(view);
      views.clear();
      Bokeh.documents.splice(Bokeh.documents.indexOf(doc), 1);
    };
    if (signal.aborted) remove();
    else signal.addEventListener("abort", remove);
  }

  function receive(message, buffers) {
    if (message.kind === "library" && !installed()) runLibrary(buffers[0], model.get("bokeh_version"));
    if (message.kind === "document" && message.view === id) show(message, buffers);
    // Patches from before this view's document are in that document already.
    if (message.kind === "patch" && message.version > version) {
      if (message.json) {
        doc.apply_json_patch(...unpack(message, buffers));
        if (message.json.includes('"ink"')) matchTheme(doc, el);
      }
      fillSources(installed(), doc, message, buffers);
      keepAxis((extent = message.extent));
      play(extent);
    }
  }

  model.on("msg:custom", receive);
  loadLibrary(model, installed, signal).then(() => {
    if (!signal.aborted) model.send({ kind: "document", view: id });
  });
  return () => {
    model.off("msg:custom", receive);
    closing.abort();
  };
}

export default { render };
