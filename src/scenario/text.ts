import { printParseErrorCode, visit } from "jsonc-parser";
import { LIMITS, refuse } from "./scenario.ts";
import { quote } from "./values.ts";

/** Windows-1252 from 0x80 to 0x9f. Some releases of Node decode these bytes as Latin-1 control characters. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function checkFileSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes) refuse("The file is larger than the limit of 1 MB.");
}

/** Text from bytes in UTF-8 or UTF-16, with or without a byte-order mark, or else in Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  checkFileSize(bytes.length);
  const [first, second] = bytes;
  const isLittleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const isBigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  const encoding = isLittleEndian ? "utf-16le" : isBigEndian ? "utf-16be" : "utf-8";
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== "utf-8") refuse("The file starts as UTF-16 but is cut short or damaged.");
    text = decodeWindows1252(bytes);
  }
  if (text.includes("\0")) refuse("The file is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8.");
  return text;
}

/** Western text has no long runs of accented letters, and no “Ã” before a symbol, which is how UTF-8 looks in it. */
const NOT_WESTERN = /[\xa1-\xff]{4}|\xc3[\x80-\xbf]/;

function decodeWindows1252(bytes: Uint8Array): string {
  const latin1 = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  const at = latin1.search(NOT_WESTERN);
  if (at >= 0) {
    const line = latin1.slice(0, at).split("\n").length;
    refuse(`Line ${line} is not in UTF-8, UTF-16 or Windows-1252, or mixes them. Save the file as UTF-8.`);
  }
  return latin1.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
}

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
