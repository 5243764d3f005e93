// Waves that the browser plays by itself.

import { page } from "./page.js";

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
export function player(plot, el, signal) {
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
