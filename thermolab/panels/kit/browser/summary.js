// A chart in words, for those who cannot see it. It is read off the data that is drawn.

const spoken = (number) => String(+number.toPrecision(3)).replace("-", "−");

function extremes(values) {
  let [low, high] = [-1, -1];
  values.forEach((value, i) => {
    if (!Number.isFinite(value)) return;
    if (low < 0 || value < values[low]) low = i;
    if (high < 0 || value > values[high]) high = i;
  });
  return [low, high];
}

function curveInWords({ name, data_source: { data } }) {
  const values = data.image?.[0] ?? data.middle ?? data.y ?? data.x ?? data.start;
  const [low, high] = extremes(values);
  if (low < 0) return "";
  if (data.image) return `${name}: from ${spoken(values[low])} to ${spoken(values[high])} °C.`;
  if (data.start) return `${name}: from ${spoken(data.start[0])} to ${spoken(data.end[0])} across.`;
  if (data.upper) return `${name}: a band from ${spoken(values[low])} to ${spoken(Math.max(...data.upper))}.`;
  if (spoken(values[low]) === spoken(values[high])) return `${name}: at ${spoken(values[low])}.`;
  const point = (i) => `${spoken(values[i])} at ${spoken(data.x[i])}`;
  return `${name}${data.middle ? ", on average" : ""}: lowest ${point(low)}, highest ${point(high)}.`;
}

export function summary(plot, el) {
  const title = el.parentElement?.querySelector(".tl-title > b")?.textContent ?? "Chart";
  const shown = plot.renderers.filter((curve) => curve.visible && !curve.name?.startsWith("pinned"));
  const maps = shown.filter((curve) => curve.data_source.data.image);
  const named = shown.filter((curve) => curve.name);
  const curves = maps.length ? maps : named.length ? named : [...shown.slice(0, 1)];
  const words = curves.map(({ name, data_source }) => curveInWords({ name: name || "The curve", data_source }));
  return [`${title}. Up: ${plot.left[0].axis_label}. Across: ${plot.below[0].axis_label}.`, ...words].join(" ");
}
