// The browser's half of download.py.

function save(blob, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

// A copy that needs no style sheet. It leaves each plot's place empty.
function standalone(node) {
  if (!(node instanceof Element)) return node.cloneNode();
  const style = getComputedStyle(node);
  if (style.display === "none") return "";
  const copy = node.cloneNode(false);
  copy.style.cssText = [...style].map((name) => `${name}:${style.getPropertyValue(name)}`).join(";");
  if (!node.matches(".tl-plot")) copy.append(...[...node.childNodes].map(standalone));
  return copy;
}

// Each plot in sight: its pixels, and its place within `side`.
function plotsIn(side) {
  const corner = side.getBoundingClientRect();
  const inSight = (view) => view.frame && side.contains(view.el) && view.el.offsetWidth;
  return (thermolab.Bokeh?.index.roots ?? []).filter(inSight).map((view) => {
    const { x, y, width, height } = view.el.getBoundingClientRect();
    return [view.export("png", true).canvas, x - corner.x, y - corner.y, width, height];
  });
}

// The browser draws the HTML inside an SVG. The plots go on top: as images inside it, they might load too late.
async function picture(panel) {
  const [scale, margin] = [2, 10];
  const side = panel.querySelector(".tl-right");
  side.classList.add("tl-posing");
  const [copy, plots, width, height] = [standalone(side), plotsIn(side), side.offsetWidth, side.offsetHeight];
  side.classList.remove("tl-posing");
  const size = `width="${width}" height="${height}"`;
  const html = new XMLSerializer().serializeToString(copy);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size}><foreignObject ${size}>${html}</foreignObject></svg>`;
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const canvas = new OffscreenCanvas(scale * (width + 2 * margin), scale * (height + 2 * margin));
  const context = canvas.getContext("2d");
  context.fillStyle = getComputedStyle(panel).getPropertyValue("--jp-layout-color0") || "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.setTransform(scale, 0, 0, scale, scale * margin, scale * margin);
  for (const layer of [[image, 0, 0, width, height], ...plots]) context.drawImage(...layer);
  return canvas.convertToBlob();
}

function render({ model, el }) {
  // A panel may be shown twice, and only the view that was clicked should save.
  const view = Math.random().toString(36).slice(2);
  const button = document.createElement("button");
  button.className = "jupyter-button jupyter-widgets widget-button";
  button.textContent = model.get("description");
  button.onclick = async () => {
    if (model.get("is_picture")) save(await picture(el.closest(".tl-panel")), model.get("file_name"));
    else model.send({ view });
  };
  el.append(button);
  const receive = (message, buffers) => message.view === view && save(new Blob(buffers), model.get("file_name"));
  model.on("msg:custom", receive);
  return () => model.off("msg:custom", receive);
}

export default { render };
