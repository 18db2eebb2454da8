/** A TrueType font in base 64, cut down by tools/exportPlugins.ts. */
declare module "*.ttf?subset" {
  const base64: string;
  export default base64;
}

declare module "subset-font" {
  export default function subsetFont(font: Uint8Array, letters: string, options: object): Promise<Buffer>;
}

declare module "changedpi" {
  export function changeDpiBlob(image: Blob, dotsPerInch: number): Promise<Blob>;
}
