// Tells a slider in the kernel what a hand does to it, which ipywidgets' own messages leave out.

import { page } from "./page.js";

async function sliderAt(target) {
  const id = target.closest?.(".widget-hslider")?.className.match(/tl-slider-(\w+)/)?.[1];
  return id && [...page.managers].find((manager) => manager.has_model(id))?.get_model(id);
}

// A slider may be shown outside its panel, so the whole page is listened to, once.
export function listenForHands(manager) {
  if (page.managers) return void page.managers.add(manager);
  page.managers = new Set([manager]);
  const listen = (name, handler) => window.addEventListener(name, handler, true);

  // The moves that follow are a hand's, and no echo of a value from Python.
  for (const name of ["pointerdown", "keydown", "focusin"]) {
    listen(name, async (event) => event.repeat || (await sliderAt(event.target))?.send({ touched: true }));
  }

  // ipywidgets would read "0,35" as 0, and round what it can read. So it is given no text, and the kernel is.
  let edited;
  const isReadout = (target) => target.matches?.('[class*="tl-slider-"] .widget-readout');
  const finish = async (event) => {
    const { target } = event;
    if (!isReadout(target) || (event.type === "keydown" && event.key !== "Enter")) return;
    event.preventDefault();
    event.stopPropagation();
    if (edited !== target) return;
    edited = null;
    const typed = target.textContent;
    const slider = await sliderAt(target);
    slider.trigger("change", slider, {}); // which shows its value again
    slider.send({ typed });
  };
  listen("input", ({ target }) => (edited = target));
  listen("keydown", finish);
  listen("blur", finish);
}
