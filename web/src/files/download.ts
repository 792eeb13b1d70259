// Hands text and pictures to the user as files.

export function download(name: string, text: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** A copy with the light theme's colours spelt out, since the page's variables mean nothing outside. */
function inLightColours(picture: SVGSVGElement): SVGSVGElement {
  const copy = picture.cloneNode(true) as SVGSVGElement;
  const originals = [picture, ...picture.querySelectorAll("*")];
  picture.classList.add("paper");
  [copy, ...copy.querySelectorAll("*")].forEach((element, index) => {
    const style = getComputedStyle(originals[index] as Element);
    for (const paint of ["fill", "stroke"])
      if (element.hasAttribute(paint)) element.setAttribute(paint, style.getPropertyValue(paint));
  });
  copy.style.color = getComputedStyle(picture).color;
  picture.classList.remove("paper");
  return copy;
}

/** Dark on white, whatever the page's theme and the viewer's. */
export function downloadSvg(name: string, picture: SVGSVGElement): void {
  const copy = inLightColours(picture);
  // All of a graph, wherever the user has panned to.
  copy.querySelector(".scene")?.removeAttribute("transform");
  const box = (picture.querySelector<SVGGElement>(".scene") ?? picture).getBBox();
  const frame = { x: box.x - 8, y: box.y - 8, width: box.width + 16, height: box.height + 16 };
  const paper = document.createElementNS(copy.namespaceURI, "rect");
  for (const [key, value] of Object.entries({ ...frame, fill: "white" }))
    paper.setAttribute(key, String(value));
  copy.prepend(paper);
  copy.setAttribute("viewBox", Object.values(frame).join(" "));
  copy.setAttribute("width", String(frame.width));
  copy.setAttribute("height", String(frame.height));
  download(`${name}.svg`, new XMLSerializer().serializeToString(copy));
}
