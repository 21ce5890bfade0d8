// The `math` template: infix notation for stencil expressions.
import { InputError } from "../errors.ts";
import { type Binary, binary, type Expr } from "./expression.ts";

type Formula = (values: Expr[]) => Expr;

const TOKEN = /\$\d+|[a-z]+|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|\S/gi;
const SUMS: Record<string, Binary> = { "+": "add", "-": "subtract" };
const PRODUCTS: Record<string, Binary> = { "*": "multiply", "/": "divide" };
const formulas = new WeakMap<TemplateStringsArray, Formula>();

/**
 * Builds an expression from `+ - * /`, whole powers `^`, brackets, `abs`, `sqrt`, `log`, `max` and `min`.
 *
 * @example math`${phi} * (1 - ${phi}) * (1 - 2 * ${phi})`
 */
export function math(text: TemplateStringsArray, ...values: Expr[]): Expr {
  for (const value of values) {
    if (typeof value === "number" ? !Number.isNaN(value) : value?.op) continue;
    throw new InputError(
      `A term is ${value}, and not a number or an expression. A model must return its flux, and do all arithmetic on expressions inside math\`…\`.`,
    );
  }
  const formula = formulas.get(text) ?? parse(text);
  formulas.set(text, formula);
  return formula(values);
}

function mistake(text: TemplateStringsArray, problem: string): InputError {
  return new InputError(
    `In the formula "${text.join("…")}", ${problem}. Use + - * / ^, brackets, abs, sqrt, log, max and min.`,
  );
}

/** Recursive descent, with the usual precedence. */
function parse(text: TemplateStringsArray): Formula {
  const tokens: string[] = text.reduce((all, part, i) => `${all} $${i - 1} ${part}`).match(TOKEN) ?? [];
  const unexpected = (token = "the end"): InputError =>
    mistake(text, `${token.replace(/\$\d+/, "a value")} is out of place`);

  function after(expected: string): Formula {
    const token = tokens.shift();
    if (token !== expected) throw unexpected(token);
    return expression();
  }

  function closed(formula: Formula): Formula {
    const token = tokens.shift();
    if (token !== ")") throw unexpected(token);
    return formula;
  }

  function chain(operators: Record<string, Binary>, operand: () => Formula): Formula {
    let formula = operand();
    while (Object.hasOwn(operators, tokens[0])) {
      const [left, op, right] = [formula, operators[tokens.shift() as string], operand()];
      formula = (values) => binary(op, left(values), right(values));
    }
    return formula;
  }

  function expression(): Formula {
    return chain(SUMS, () => chain(PRODUCTS, factor));
  }

  function factor(): Formula {
    if (tokens[0] === "-") {
      tokens.shift();
      const operand = factor();
      return (values) => binary("multiply", -1, operand(values));
    }
    const base = atom();
    if (tokens[0] !== "^") return base;
    const [, power] = tokens.splice(0, 2);
    if (!/^[1-9]\d?$/.test(power)) throw mistake(text, "a power must be a whole number from 1 to 99");
    return (values) =>
      Array<Expr>(Number(power))
        .fill(base(values))
        .reduce((left, right) => binary("multiply", left, right));
  }

  function atom(): Formula {
    const token = tokens.shift();
    if (token === "(") return closed(expression());
    if (token === "abs" || token === "sqrt" || token === "log") {
      const of = closed(after("("));
      return (values) => ({ op: token, of: of(values) });
    }
    if (token === "max" || token === "min") {
      const [left, right] = [after("("), closed(after(","))];
      return (values) => binary(token, left(values), right(values));
    }
    if (token && /^\$\d/.test(token)) return (values) => values[Number(token.slice(1))];
    const number = Number(token);
    if (Number.isNaN(number)) throw unexpected(token);
    return () => number;
  }

  const formula = expression();
  if (tokens.length > 0) throw unexpected(tokens[0]);
  return formula;
}
