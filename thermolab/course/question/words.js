// The browser's half of `Words` in widget.py.

function render({ model, el }) {
  el.classList.add("tl-words", "mathjax_ignore");
  el.tabIndex = -1;
  el.setAttribute("aria-live", "polite");
  const draw = () => {
    const pressed = el.contains(document.activeElement) ? document.activeElement : null;
    el.innerHTML = model.get("html");
    if (!pressed) return;
    // The focus stays here when its button goes, so that Tab leads on to the experiment.
    const same = (button) => button.name === pressed.name && button.value === pressed.value;
    ([...el.querySelectorAll("button")].find(same) ?? el).focus({ preventScroll: true });
    // What the press has opened may lie below the screen's edge, and takes a moment to be laid out.
    const whole = el.closest(".tl-ask");
    const follow = new ResizeObserver(() => whole.scrollIntoView({ block: "nearest" }));
    follow.observe(whole);
    setTimeout(() => follow.disconnect(), 1500);
  };
  el.addEventListener("click", ({ target }) => {
    const button = target.closest("button");
    if (!button) return;
    button.focus({ preventScroll: true }); // Safari does not
    model.send({ name: button.name, value: button.value });
  });
  // JupyterLab would take Enter to mean "edit this cell". Shift+Enter is left to it.
  el.addEventListener("keydown", (event) => {
    const plain = !(event.shiftKey || event.ctrlKey || event.metaKey || event.altKey);
    if (plain && ["Enter", " "].includes(event.key) && event.target.matches("button")) event.stopPropagation();
  });
  model.on("change:html", draw);
  draw();
}

export default { render };
