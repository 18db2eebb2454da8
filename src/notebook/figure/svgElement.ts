export type Attributes = Record<string, string | number | undefined>;

/** Attribute names are in camel case, as in React. Strings among the children become text, never markup. */
export function svgElement(name: string, attributes: Attributes, ...children: (Node | string)[]): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(key.replace(/[A-Z]/g, "-$&").toLowerCase(), String(value));
  }
  element.append(...children);
  return element;
}
