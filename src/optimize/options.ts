/** A caller with no type checker must not have a misspelt option ignored. */
export function checkOptions(options: unknown, known: string[]): void {
  const choices = `The options are { ${known.join(", ")} }.`;
  if (typeof options !== "object" || options === null)
    throw new TypeError(`Options must be given as an object. ${choices}`);
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) throw new TypeError(`Unknown option "${unknown}". ${choices}`);
}
