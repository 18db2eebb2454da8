import { isFunction, operandsOf, type Call, type Expression, type Name } from "./tree.ts";

/** What a name, or a call of a function of the caller's own, stands for: a fixed number, or one of the inputs. */
export type Meaning = { value: number } | { input: number };

const [ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER, NEGATE, EXP, LOG, SQRT] = [0, 1, 2, 3, 4, 5, 6, 7, 8];
const CODES = {
  "+": ADD,
  "-": SUBTRACT,
  "*": MULTIPLY,
  "/": DIVIDE,
  "^": POWER,
  negation: NEGATE,
  exp: EXP,
  log: LOG,
  sqrt: SQRT,
};

/** A root's slope at 0 is infinite, which no optimiser can use, so it is taken here. */
const BESIDE_ZERO = 1e-16;

/** One operation, whose operands and result are slots. An operation on one number names it twice. */
interface Step {
  code: number;
  left: number;
  right: number;
  result: number;
}

/**
 * An expression as a flat list of steps, which gives its value forwards and its exact slopes backwards, and allocates
 * nothing in doing so. Parts that depend on no input are worked out once.
 */
export class Tape {
  private readonly steps: Step[] = [];
  private readonly reads: { input: number; slot: number }[] = [];
  private readonly slotOf = new Map<Expression, number>();
  private readonly values: Float64Array;
  private readonly adjoints: Float64Array;

  constructor(
    private readonly expression: Expression,
    meaningOf: (leaf: Name | Call) => Meaning,
  ) {
    /** By slot: its value, unless that varies. */
    const fixed: (number | undefined)[] = [];
    const record = (part: Expression): number => {
      const slot = fixed.push(fixedValueOf(part)) - 1;
      this.slotOf.set(part, slot);
      return slot;
    };
    const fixedValueOf = (part: Expression): number | undefined => {
      if (part.kind === "number") return part.value;
      if (part.kind === "name") return read(meaningOf(part));
      if (part.kind !== "call")
        return operate(CODES[part.kind === "binary" ? part.operator : part.kind], part);
      return isFunction(part.name) ? operate(CODES[part.name], part) : read(meaningOf(part));
    };
    const read = (meaning: Meaning): number | undefined => {
      if ("value" in meaning) return meaning.value;
      this.reads.push({ input: meaning.input, slot: fixed.length });
      return undefined;
    };
    const operate = (code: number, part: Expression): number | undefined => {
      const [left, right = left] = operandsOf(part).map(record);
      const [x, y] = [fixed[left], fixed[right]];
      if (x !== undefined && y !== undefined) return apply(code, x, y);
      this.steps.push({ code, left, right, result: fixed.length });
      return undefined;
    };
    record(expression);
    this.values = Float64Array.from(fixed, (value) => value ?? NaN);
    this.adjoints = new Float64Array(fixed.length);
  }

  /** If `slopes` is given, the partial derivative by each input is written to it. */
  evaluate(inputs: readonly number[], slopes?: number[]): number {
    const { steps, reads, values } = this;
    for (let i = 0; i < reads.length; i++) values[reads[i].slot] = inputs[reads[i].input];
    for (let i = 0; i < steps.length; i++) {
      const { code, left, right, result } = steps[i];
      values[result] = apply(code, values[left], values[right]);
    }
    if (slopes) {
      this.runBackwards();
      for (let i = 0; i < inputs.length; i++) slopes[i] = 0;
      for (let i = 0; i < reads.length; i++) slopes[reads[i].input] += this.adjoints[reads[i].slot];
    }
    return values[values.length - 1];
  }

  /** A part's value in the last evaluation. The arguments of the caller's own functions have none. */
  valueAt(part: Expression): number | undefined {
    const slot = this.slotOf.get(part);
    return slot === undefined ? undefined : this.values[slot];
  }

  /** If the last evaluation was not finite: the innermost part that made it so. */
  undefinedPart(within = this.expression): Expression | undefined {
    if (Number.isFinite(this.valueAt(within) ?? 0)) return undefined;
    const culprit = operandsOf(within).find((part) => !Number.isFinite(this.valueAt(part) ?? 0));
    return culprit ? this.undefinedPart(culprit) : within;
  }

  /** Each slot feeds one step, so its adjoint is set once. Those of fixed slots are never read. */
  private runBackwards(): void {
    const { steps, values, adjoints } = this;
    adjoints[adjoints.length - 1] = 1;
    for (let i = steps.length - 1; i >= 0; i--) {
      const { code, left, right, result } = steps[i];
      const x = values[left];
      const y = values[right];
      adjoints[left] = times(adjoints[result], leftSlope(code, x, y, values[result]));
      if (right !== left) adjoints[right] = times(adjoints[result], rightSlope(code, x, y, values[result]));
    }
  }
}

/** A product in which 0 outweighs infinity, so that a part with no effect has no slope. */
function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

function apply(code: number, x: number, y: number): number {
  switch (code) {
    case ADD:
      return x + y;
    case SUBTRACT:
      return x - y;
    case MULTIPLY:
      return x * y;
    case DIVIDE:
      return x / y;
    case POWER:
      return y === 2 ? x * x : x ** y;
    case NEGATE:
      return -x;
    case EXP:
      return Math.exp(x);
    case LOG:
      return Math.log(x);
    default:
      return Math.sqrt(x);
  }
}

function leftSlope(code: number, x: number, y: number, result: number): number {
  switch (code) {
    case ADD:
    case SUBTRACT:
      return 1;
    case MULTIPLY:
      return y;
    case DIVIDE:
      return 1 / y;
    case POWER:
      if (y === 2) return 2 * x;
      return times(y, (x === 0 && y < 1 ? BESIDE_ZERO : x) ** (y - 1));
    case NEGATE:
      return -1;
    case EXP:
      return result;
    case LOG:
      return 1 / x;
    default:
      return 0.5 / (result || Math.sqrt(BESIDE_ZERO));
  }
}

function rightSlope(code: number, x: number, y: number, result: number): number {
  switch (code) {
    case ADD:
      return 1;
    case SUBTRACT:
      return -1;
    case MULTIPLY:
      return x;
    case DIVIDE:
      return -result / y;
    default:
      // A negative base has powers only at whole exponents, so there is no slope between them.
      return x > 0 ? times(result, Math.log(x)) : 0;
  }
}
