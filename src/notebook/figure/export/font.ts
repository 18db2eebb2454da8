import normal from "@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf?subset";
import bold from "@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf?subset";
import { svgElement } from "../svgElement.ts";

export const FONT_NAME = "Arimo";

/** Arimo's letters are as wide as Arial's and Helvetica's, so the layout holds in a program that puts those in its place. */
export const FONT_FAMILY = `${FONT_NAME}, Arial, Helvetica, sans-serif`;

/** By weight, in base 64. */
export const FACES = Object.entries({ normal, bold });

let loading: Promise<unknown> | undefined;

/** Text can be measured once this is done. */
export function loadFont(): Promise<unknown> {
  return (loading ??= Promise.all(
    FACES.map(async ([weight, base64]) => {
      const bytes = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
      document.fonts.add(await new FontFace(FONT_NAME, bytes, { weight }).load());
    }),
  ));
}

/** Lets an SVG file carry the font. */
export function fontStyle(): SVGElement {
  const rules = FACES.map(
    ([weight, base64]) =>
      `@font-face{font-family:${FONT_NAME};font-weight:${weight};src:url(data:font/ttf;base64,${base64})}`,
  );
  return svgElement("style", {}, ...rules);
}
