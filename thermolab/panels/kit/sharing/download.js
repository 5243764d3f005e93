// The browser's half of download.py.

function save(blob, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

// A copy that needs no style sheet, with each plot turned into an image.
function standalone(node) {
  if (!(node instanceof Element)) return node.cloneNode();
  const style = getComputedStyle(node);
  if (style.display === "none") return "";
  const plot = thermolab.Bokeh?.index.roots.find((view) => view.frame && view.el.parentElement === node);
  const copy = plot ? new Image() : node.cloneNode(false);
  copy.style.cssText = [...style].map((name) => `${name}:${style.getPropertyValue(name)}`).join(";");
  if (plot) copy.src = plot.export("png", true).canvas.toDataURL();
  else copy.append(...[...node.childNodes].map(standalone));
  return copy;
}

// The plots are canvases and the rest is HTML, so the browser draws the two together inside an SVG.
async function picture(panel) {
  const [scale, margin] = [2, 10];
  const side = panel.querySelector(".tl-right");
  side.classList.add("tl-posing");
  const [copy, width, height] = [standalone(side), side.offsetWidth, side.offsetHeight];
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
  context.drawImage(image, scale * margin, scale * margin, scale * width, scale * height);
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
