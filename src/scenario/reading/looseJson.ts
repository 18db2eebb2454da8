import { printParseErrorCode, visit } from "jsonc-parser";
import { LIMITS, refuse } from "../scenario.ts";
import { checkFileSize } from "../text.ts";
import { quote } from "../values.ts";

const STRING_OR_COMMENT = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/;
const BARE_NUMBER = /(:\s*)([-+\u2212\u2013]?[.,]?\d(?:[\d.]|,(?=\d)|e[-+\u2212]?)*(?: ?%)?)/;
const TOKENS = new RegExp(`${STRING_OR_COMMENT.source}|${BARE_NUMBER.source}|(\u00a0)`, "gi");
const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/i;

/** Puts quotes round numbers that JSON does not allow, such as .25 or 8%, so that the schema can read them. */
function quoteBareNumbers(text: string): string {
  return text.replace(TOKENS, (token, colon?: string, number?: string, hardSpace?: string) => {
    if (hardSpace) return " ";
    return number === undefined || JSON_NUMBER.test(number) ? token : `${colon}"${number}"`;
  });
}

/** JSON with comments and trailing commas. A key given twice is refused, where JSON.parse would drop one. */
export function parseLooseJson(written: string): unknown {
  checkFileSize(written.length);
  const text = quoteBareNumbers(written.replace(/^\ufeff/, ""));
  if (text.trim() === "") refuse("The file is empty.");
  const top: unknown[] = [];
  const open: (unknown[] | Map<string, unknown>)[] = [top];
  const keys: string[] = [];
  const add = (value: unknown) => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else parent.set(keys.pop() ?? "", value);
  };
  const begin = (container: (typeof open)[number]) => {
    if (open.push(container) > LIMITS.nesting + 1)
      refuse(`The file nests deeper than the limit of ${LIMITS.nesting} levels.`);
  };
  const end = () => {
    const container = open.pop() ?? [];
    add(Array.isArray(container) ? container : Object.fromEntries(container));
  };
  visit(
    text,
    {
      onObjectBegin: () => begin(new Map()),
      onArrayBegin: () => begin([]),
      onObjectEnd: end,
      onArrayEnd: end,
      onLiteralValue: add,
      onObjectProperty(key, _offset, _length, line) {
        const parent = open.at(-1);
        if (parent instanceof Map && parent.has(key))
          refuse(`Line ${line + 1}: ${quote(key)} is given twice.`);
        keys.push(key);
      },
      onError(code, offset, length, line) {
        const fault = printParseErrorCode(code)
          .replace(/(?<!^)[A-Z]/g, " $&")
          .toLowerCase();
        const found = text.slice(offset, offset + length);
        const hint = /^['‘’“”]/.test(found) ? ' Use straight double quotes (").' : "";
        refuse(
          `Line ${line + 1}: not valid JSON (${fault} at ${found ? quote(found) : "the end of the file"}).${hint}`,
        );
      },
    },
    { allowTrailingComma: true },
  );
  return top[0];
}
