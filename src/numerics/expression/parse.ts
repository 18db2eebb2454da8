import { tokensOf, type Token } from "./tokens.ts";
import { ExpressionError, isFunction, type Expression, type Operator } from "./tree.ts";

/** `depth` counts brackets, signs and powers inside one another. */
export const EXPRESSION_LIMITS = { characters: 1000, depth: 32 } as const;

/**
 * Reads text into a tree, or throws an ExpressionError. What its names mean is the caller's business.
 *
 *     sum     = product { ("+" | "-") product }
 *     product = signed { ("*" | "/") signed }
 *     signed  = ("+" | "-") signed | atom [ "^" signed ]
 *     atom    = number | name [ "(" sum { "," sum } ")" ] | "(" sum ")"
 */
export function parse(text: string): Expression {
  const { characters } = EXPRESSION_LIMITS;
  if (text.length > characters) {
    const excess = { from: characters, to: text.length };
    throw new ExpressionError(`There are ${text.length} characters; the limit is ${characters}`, excess);
  }
  return new Parser(tokensOf(text)).whole();
}

class Parser {
  private position = 0;
  private depth = 0;

  constructor(private readonly tokens: Token[]) {}

  whole(): Expression {
    const expression = this.sum();
    if (this.next.kind !== "end") this.refuseNext();
    return expression;
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private get previous(): Token | undefined {
    return this.tokens[this.position - 1];
  }

  private take(...signs: string[]): Token | undefined {
    return signs.includes(this.next.text) ? this.tokens[this.position++] : undefined;
  }

  private sum(): Expression {
    return this.chain(["+", "-"], () => this.chain(["*", "/"], () => this.signed()));
  }

  private chain(operators: Operator[], operand: () => Expression): Expression {
    let left = operand();
    for (let sign; (sign = this.take(...operators));) left = binary(sign.text as Operator, left, operand());
    return left;
  }

  private signed(): Expression {
    const sign = this.take("+", "-");
    if (!sign) {
      const base = this.atom();
      if (!this.take("^")) return base;
      return binary(
        "^",
        base,
        this.nested(() => this.signed()),
      );
    }
    const operand = this.nested(() => this.signed());
    if (sign.text === "+") return operand;
    return { kind: "negation", operands: [operand], from: sign.from, to: operand.to };
  }

  private atom(): Expression {
    const token = this.next;
    const { kind, text, from, to } = token;
    if (this.take("(")) return { ...this.nested(() => this.sum()), from, to: this.close(token) };
    if (kind !== "number" && kind !== "name") this.refuseGap();
    this.position++;
    if (kind === "number") return { kind, value: Number(text), from, to };
    const bracket = this.take("(");
    if (!bracket) return { kind, name: text, from, to };
    const operands: Expression[] = [];
    do operands.push(this.nested(() => this.sum()));
    while (this.take(","));
    return { kind: "call", name: text, operands, from, to: this.close(bracket) };
  }

  private nested(read: () => Expression): Expression {
    const { depth } = EXPRESSION_LIMITS;
    if (++this.depth > depth) {
      const message = `Brackets, signs and powers may be nested ${depth} deep at most`;
      throw new ExpressionError(message, this.previous ?? this.next);
    }
    const expression = read();
    this.depth--;
    return expression;
  }

  /** Where the bracket ends. */
  private close(opening: Token): number {
    if (this.next.kind === "end") throw new ExpressionError('This "(" is never closed. Add a ")"', opening);
    return (this.take(")") ?? this.refuseNext()).to;
  }

  /** A value was due, and none came. */
  private refuseGap(): never {
    const { next, previous } = this;
    if (previous) throw new ExpressionError(`A number or a name must follow "${previous.text}"`, previous);
    if (next.kind === "end") throw new ExpressionError("There is nothing here", next);
    throw new ExpressionError(`A number or a name must come before "${next.text}"`, next);
  }

  /** A value has ended, and what follows cannot follow one. */
  private refuseNext(): never {
    const { next, previous = next } = this;
    if (next.text === ")") throw new ExpressionError('This ")" closes no bracket', next, "");
    if (next.text === ",") throw new ExpressionError("A comma can only part a function's arguments", next);
    const both = { from: previous.from, to: next.to };
    if (isFunction(previous.text))
      throw new ExpressionError(`${previous.text} needs brackets: ${previous.text}(${next.text})`, both);
    if (previous.kind === "number" && next.kind === "number")
      throw new ExpressionError("Two numbers stand together. Join them, or put a sign between them", both);
    const product = `${previous.text}*${next.text}`;
    throw new ExpressionError(`A sign is missing. To multiply, write ${product}`, both, product);
  }
}

function binary(operator: Operator, left: Expression, right: Expression): Expression {
  return { kind: "binary", operator, operands: [left, right], from: left.from, to: right.to };
}
