// Our own copy of BokehJS. It is `thermolab.Bokeh`, so a learner's plots never meet it or its overrides.

import { page } from "./page.js";

export function runLibrary(bytes) {
  // The bundle registers itself on its `this`.
  const script = document.createElement("script");
  script.textContent = `(function () {${new TextDecoder().decode(bytes)}\n}).call(thermolab)`;
  document.head.append(script);
  script.remove();
  page.announce("library");
}

// Replace one of BokehJS's internals, if this version still has it. Says whether it did.
function override(Bokeh, module, name, member, replacement) {
  let prototype;
  try {
    ({ prototype } = Bokeh.require(module)[name]);
  } catch {
    return false;
  }
  if (!(member in prototype)) return false;
  const before = Object.getOwnPropertyDescriptor(prototype, member)?.value;
  Object.defineProperty(prototype, member, { value: replacement(before), writable: true });
  return true;
}

// `benchmarks/overrides.py` times a paint without each of these.
export function tune(Bokeh) {
  const glyphs = [Bokeh, "models/renderers/glyph_renderer", "GlyphRendererView"];
  // Curves lie on the overlay, a canvas of their own, so that a move need not paint the axes again.
  // There they would not be clipped to the frame.
  Bokeh.clipsOverlay = override(...glyphs, "needs_clip", () => true);
  // Every paint would restyle an empty element for each curve,
  override(...glyphs, "update_position", () => () => {});
  // ask CSS whether it overrides each stroke and label,
  override(Bokeh, "core/visuals/visual", "VisualProperties", "_get_css_value", () => () => "");
  // and index a line's points, although it is painted whole.
  override(Bokeh, "models/glyphs/line", "LineView", "_mask_data", () => undefined);
}

// One view asks for the library and the others wait. If its kernel is slow, a view of another kernel asks too.
export async function loadLibrary(model, installed, signal) {
  const [patience, manager] = [3000, model.widget_manager];
  while (!installed() && !signal.aborted) {
    const { asker } = page;
    const waitedLong = asker && asker.manager !== manager && performance.now() - asker.at > patience;
    if (!asker || asker.signal.aborted || waitedLong) {
      page.asker = { manager, signal, at: performance.now() };
      model.send({ kind: "library" });
    }
    await new Promise((resolve) => {
      page.addEventListener("library", resolve, { once: true, signal });
      setTimeout(resolve, patience);
    });
  }
}
