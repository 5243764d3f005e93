// The browser's half of relay.py.

import { page } from "./page.js";

function initialize({ model }) {
  let [delivered, last] = [Promise.resolve(), undefined];
  model.on("msg:custom", ({ number, parcels }, buffers) => {
    if (number > last + 1) page.announce("gap");
    last = number;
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

export default { initialize };
