// The browser's half of relay.py.

function initialize({ model }) {
  let delivered = Promise.resolve();
  model.on("msg:custom", (parcels, buffers) => {
    const widgets = Promise.all(parcels.map(([id]) => model.widget_manager.get_model(id).catch(() => null)));
    const deliver = async () => {
      const remaining = [...buffers];
      for (const [index, widget] of (await widgets).entries()) {
        const [, message, count] = parcels[index];
        const own = remaining.splice(0, count);
        if (message.method === "update") widget?.set_state(message.state);
        else widget?.trigger("msg:custom", message.content, own);
      }
    };
    delivered = delivered.then(deliver).catch(console.error);
  });
  model.send({});
}

// A number typed beside a slider goes to sliders.py as it was typed, after ipywidgets has sent its nearest step.
function render({ model, el }) {
  const closing = new AbortController();
  const listen = (name, handler) => window.addEventListener(name, handler, { capture: true, signal: closing.signal });
  let edit;
  listen("input", ({ target }) => {
    const id = target.closest?.(".widget-hslider")?.className.match(/tl-exact-(\w+)/)?.[1];
    edit = id && el.parentElement?.contains(target) ? { id, typed: parseFloat(target.textContent) } : null;
  });
  const finish = async () => {
    const { id, typed } = edit ?? {};
    edit = null;
    if (!Number.isFinite(typed)) return;
    const slider = await model.widget_manager.get_model(id);
    setTimeout(() => slider.send({ typed }));
  };
  listen("keydown", ({ key }) => key === "Enter" && finish());
  listen("blur", finish);
  return () => closing.abort();
}

export default { initialize, render };
