// What all the widgets of a page share. Each gets its own copy of this module, so that lives on `window`.

export const page = (window.thermolab ??= startPage());

function startPage() {
  const shared = new EventTarget();
  shared.announce = (name) => shared.dispatchEvent(new Event(name));
  window.addEventListener("pointerdown", () => (shared.dragging = true), true);
  const release = () => {
    shared.dragging = false;
    shared.announce("release");
  };
  window.addEventListener("pointerup", release, true);
  window.addEventListener("pointercancel", release, true);
  const themes = new MutationObserver(() => shared.announce("theme"));
  themes.observe(document.body, { attributeFilter: ["data-jp-theme-name", "data-jp-theme-light"] });
  return shared;
}
