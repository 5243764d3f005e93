// The browser's half of `ControlAids`: the names, states and keys that ipywidgets leaves out.

import { listenForHands } from "./hands.js";

function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (element && element.getAttribute(name) !== String(value)) element.setAttribute(name, value);
  }
}

function nameSlider(slider) {
  const name = slider.querySelector(".widget-label").textContent;
  const readout = slider.querySelector(".widget-readout");
  const handles = slider.querySelectorAll(".noUi-handle");
  handles.forEach((handle, i) => {
    const end = handles.length > 1 ? [", from", ", to"][i] : "";
    // On a logarithmic slider, the handle's own value is the exponent.
    set(handle, { "aria-label": name + end, "aria-valuetext": readout.textContent });
  });
  if (readout.isContentEditable) set(readout, { role: "textbox", "aria-label": `${name}, to type` });
}

function nameButtons(group) {
  const tabs = group.matches(".tl-tabs");
  const row = group.querySelector(":scope > div");
  set(row, { role: tabs ? "tablist" : "group", "aria-label": group.title || row.getAttribute("aria-label") || "" });
  for (const button of row.children) {
    const down = button.matches(".mod-active");
    set(button, tabs ? { role: "tab", "aria-selected": down } : { "aria-pressed": down });
  }
}

function nameAll(panel) {
  const each = (selector, action) => panel.querySelectorAll(selector).forEach(action);
  each(".widget-hslider", nameSlider);
  each(".widget-toggle-buttons", nameButtons);
  each(":is(.tl-buttons, .tl-files, .tl-controls) > .widget-toggle-button", (button) =>
    set(button, { "aria-pressed": button.matches(".mod-active") }),
  );
  each("select, textarea, input[type=text]", (field) => {
    const holder = field.closest(".jupyter-widgets");
    const name = holder.querySelector(".widget-label")?.textContent.trim() || holder.title || field.title;
    set(field, { "aria-label": name || field.placeholder });
  });
  // JupyterLab would take the arrow keys, to move between cells.
  each("select, .tl-tabs button", (element) => set(element, { "data-lm-suppress-shortcuts": true }));
  each(".widget-upload", ({ lastChild: text }) => {
    if (/ \(\d+\)$/.test(text?.data)) text.data = text.data.replace(/ \(\d+\)$/, "");
  });
}

function stepThroughTabs({ target, key }) {
  const next = { ArrowLeft: target.previousElementSibling, ArrowRight: target.nextElementSibling }[key];
  if (!next || !target.matches("[role=tab]")) return;
  next.focus();
  next.click();
}

function render({ model, el }) {
  listenForHands(model.widget_manager);
  const closing = new AbortController();
  let panel;
  // A drag changes the plots and the text all the time, so those are not watched.
  const watcher = new MutationObserver((changes) => {
    const places = new Set(changes.map(({ target }) => target.closest(".widget-hslider")));
    if (places.has(null)) nameAll(panel);
    else places.forEach(nameSlider);
  });
  const start = () => {
    panel = el.parentElement;
    if (closing.signal.aborted) return;
    if (!panel?.querySelector(".tl-right > .tl-pages")) return void setTimeout(start, 20);
    for (const part of panel.querySelectorAll(".tl-left > :not(.tl-top), .tl-right > .tl-tabs")) {
      watcher.observe(part, { subtree: true, childList: true, attributeFilter: ["class", "title"] });
    }
    panel.addEventListener("keydown", stepThroughTabs, { signal: closing.signal });
    nameAll(panel);
  };
  start();
  return () => {
    watcher.disconnect();
    closing.abort();
  };
}

export default { render };
