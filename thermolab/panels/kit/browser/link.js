// The browser's half of link.py.

import { page } from "./page.js";
import { watchOf } from "./watch.js";

const REMEDY = document.body.dataset.voila ? "Reload the page." : "Run its cell again.";
const SENTENCES = {
  lost: `This has lost its kernel, so it no longer responds. ${REMEDY}`,
  offline: "The connection is lost, so what you see may be old. It will catch up when the connection is back.",
  cell: "The kernel is running a cell. This will catch up when the cell is done.",
  silent: "No answer from the kernel yet, so what you see may be old.",
};

export default () => {
  let watch;
  return {
    initialize({ model }) {
      const closing = new AbortController();
      const catchUp = () => watch?.ended || model.send({ kind: "catch up" });
      page.addEventListener("gap", catchUp, { signal: closing.signal });
      watch = watchOf(model.widget_manager);
      watch?.pingers.add(model);
      return () => {
        closing.abort();
        watch?.pingers.delete(model);
      };
    },

    render({ model, el }) {
      el.setAttribute("role", "status");
      let shown;
      const say = () => {
        // ipywidgets gives this class to a widget whose kernel has gone.
        let trouble = el.matches(".jupyter-widgets-disconnected") ? "lost" : (watch?.trouble ?? "");
        if (trouble === "silent" && document.querySelector(".tl-working")) trouble = "";
        if (trouble === shown) return;
        el.textContent = SENTENCES[(shown = trouble)] ?? "";
        for (const part of el.parentElement?.children ?? []) part.inert = part !== el && trouble === "lost";
      };
      const saySoon = () => setTimeout(say);
      watch?.addEventListener("change", say);
      model.on("comm_live_update", saySoon);
      saySoon();
      return () => watch?.removeEventListener("change", say);
    },
  };
};
