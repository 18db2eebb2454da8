export type Options = Record<string, { type: "string" | "boolean"; short?: string; multiple?: boolean }>;

export type Values = Record<string, string | boolean | (string | boolean)[] | undefined>;

export interface Command {
  options: Options;
  run(values: Values, file: string): Promise<void>;
}

/** The command line itself is wrong, as opposed to what it points at. */
export class UsageError extends Error {}
