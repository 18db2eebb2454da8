/** Opens an exported SVG file at its true size, and measures what a reader would see. */
export function measureSvg(page, file) {
  return page.evaluate(async (markup) => {
    const frame = document.body.appendChild(document.createElement("iframe"));
    frame.style.cssText = "position: fixed; inset: 0; width: 2000px; height: 4000px";
    frame.src = URL.createObjectURL(new Blob([markup], { type: "image/svg+xml" }));
    await new Promise((resolve) => (frame.onload = resolve));
    const { documentElement: svg, fonts } = frame.contentDocument;
    if (svg.querySelector("parsererror")) throw new Error(svg.textContent.slice(0, 200));
    await Promise.all([...fonts].map((font) => font.load()));

    const sheet = svg.getBoundingClientRect();
    const texts = [...svg.querySelectorAll("text")]
      .filter(({ textContent }) => textContent.trim())
      .map((text) => ({
        text: text.textContent,
        box: text.getBoundingClientRect(),
        isFramed: text.closest("[clip-path]"),
      }));
    // A box of text is over a pixel taller than its letters.
    const share = (a, b, from, to) => Math.min(a[to], b[to]) - Math.max(a[from], b[from]);
    const overlap = (a, b) => share(a, b, "left", "right") > 1 && share(a, b, "top", "bottom") > 1;
    const isClipped = (box) =>
      share(box, sheet, "left", "right") < box.width - 0.5 ||
      share(box, sheet, "top", "bottom") < box.height - 0.5;
    const pointsOf = (text) => {
      const { a, b } = text.getScreenCTM();
      return 0.75 * Math.hypot(a, b) * parseFloat(frame.contentWindow.getComputedStyle(text).fontSize);
    };
    const measured = {
      millimetres: [sheet.width, sheet.height].map((pixels) => (pixels * 25.4) / 96),
      texts: texts.map(({ text }) => text),
      leastPoints: Math.min(...[...svg.querySelectorAll("text, tspan")].map(pointsOf)),
      faults: texts.flatMap(({ text, box, isFramed }, i) => [
        ...(isClipped(box) || isFramed ? [`"${text}" is clipped`] : []),
        ...texts
          .slice(0, i)
          .flatMap((other) => (overlap(box, other.box) ? `"${text}" overlaps "${other.text}"` : [])),
      ]),
      colours: [...new Set(markup.match(/#[0-9a-f]{6}\b/g))],
      dashes: [...svg.querySelectorAll('[data-mark="line"]')].map((line) =>
        line.getAttribute("stroke-dasharray"),
      ),
    };
    frame.remove();
    return measured;
  }, String(file));
}
