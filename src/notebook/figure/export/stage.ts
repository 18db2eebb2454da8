/** Runs `work` while an SVG is laid out unseen, so that its text can be measured. */
export function onStage<T>(svg: SVGElement, work: () => T): T {
  const stage = document.body.appendChild(document.createElement("div"));
  stage.style.cssText = "position: fixed; top: 0; left: 0; width: 0; height: 0; overflow: hidden";
  stage.append(svg);
  try {
    return work();
  } finally {
    stage.remove();
  }
}
