import type { Binary, Expression } from "./tree.ts";

const BINDING = { "+": 1, "-": 1, "*": 2, "/": 2, negation: 3, "^": 4, atom: 5 };

function bindingOf(expression: Expression): number {
  if (expression.kind === "binary") return BINDING[expression.operator];
  return expression.kind === "negation" ? BINDING.negation : BINDING.atom;
}

/** Whether an operand would be read as part of something else if it had no brackets. */
export function needsBrackets(operand: Expression, parent: Expression, side: "left" | "right"): boolean {
  const [inner, outer] = [bindingOf(operand), bindingOf(parent)];
  if (side === "left") return outer === BINDING["^"] ? inner <= outer : inner < outer;
  return outer >= BINDING.negation ? inner < BINDING.negation : inner <= outer;
}

/** Text that parses to the same tree, with no bracket to spare. */
export function toText(expression: Expression): string {
  switch (expression.kind) {
    case "number":
      return String(expression.value);
    case "name":
      return expression.name;
    case "call":
      return `${expression.name}(${expression.operands.map(toText).join(", ")})`;
    case "negation":
      return `-${operandText(expression.operands[0], expression, "right")}`;
    case "binary":
      return binaryText(expression);
  }
}

function binaryText(parent: Binary): string {
  const { operator, operands } = parent;
  const sign = "+-".includes(operator) ? ` ${operator} ` : operator;
  return operandText(operands[0], parent, "left") + sign + operandText(operands[1], parent, "right");
}

function operandText(operand: Expression, parent: Expression, side: "left" | "right"): string {
  return needsBrackets(operand, parent, side) ? `(${toText(operand)})` : toText(operand);
}
