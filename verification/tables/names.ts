// What a column's name says about its content. These are the words of the trade, not of any one solver.

import { isMissing } from "./cell.ts";

export type Role =
  | "spacing"
  | "timeStep"
  /** Points per direction, unless a dimension is given. */
  | "count"
  /** Cells or unknowns in the whole domain. */
  | "total"
  /** "mesh" or "resolution": only the cells can tell what is meant. */
  | "grid"
  | "index"
  /** The clock or the step of a run in progress. */
  | "progress"
  | "cost"
  | "rate"
  | "error"
  | "value"
  | "unknown";

const TOTALS =
  "cells?|elements?|elems?|elts|els?|triangles|tets|zones|nodes?|vertices|points|pts|dofs?|unknowns|degreesoffreedom";

/** Tried on the whole name, without case, punctuation or units. */
const NAMES: [Role, RegExp][] = [
  [
    "spacing",
    /^((mesh|grid|cell|element)(size|width|spacing|step)h?|spacing|1\/n|(max|min)?(h|(d|δ|delta)[xyzr])(max|min|avg|mean|eff|mesh|[xyzi])?)$/,
  ],
  ["timeStep", /^((timestep)?(d|δ|delta)t(max|min)?|timestep(size)?|stepsize|tau|τ)$/],
  [
    "count",
    /^(n[xyzijt]?|nx\d|1\/(h|dx)|(n|num|numberof)(time)?steps|(time)?steps|(cells|points|elements)per(side|direction|dim))$/,
  ],
  [
    "total",
    new RegExp(
      `^(total)?(n|nb|no|num|number)?(of)?(active|grid|mesh|finiteelement)?(${TOTALS})(count|total)?$|^(ne|ntot(al)?)$`,
    ),
  ],
  ["grid", /^(grid|mesh|res|resolution|size)$/],
  [
    "index",
    /^(i|id|idx|index|no|row|run|case|cycles?|l|lvl|lev|(grid|mesh|refinement)?levels?|n?refs?|refine(ments?)?|unnamed\d*|h\d)$/,
  ],
  ["progress", /^(t|time|step|it|iter|iteration)$/],
  ["value", /^(c[dlmfp][a-z]?|phi|φ|f|q|nu|st)$/],
];

/** Tried on each word of the name. */
const ERROR_WORD =
  /err|fehler|^(e|e?(l[12]|h1|l?inf(ty|inity)?|l∞|loo|lmax|hdiv|hcurl)(norm)?|rmse?|mae|mse|diff|difference|deviation)$/;
const COST_WORD =
  /^(time|timing|runtime|walltime|cputime|cpu|wall|elapsed|seconds|secs?|mem|memory|iter(ation)?s?|its|n?iters?|nfev|nnz|speedup|threads|ranks|procs|cfl|tol|tolerance|residual)$/;
const VALUE_WORD =
  /^(values?|drag|lift|force|coefficient|integral|qoi|functional|result|eigenvalue|frequency)$/;
const RATE_WORD = /^(rates?|orders?|ord|ratio|factor|p|r)$/;
const ONLY_RATE_WORD = /^(eoc|ooa|roc|noc|slope|pairwise|gci\d*|extrapolated|uncertainty)$/;
const RATE_QUALIFIER =
  /^(of|conv|convergence|accuracy|observed|obs|estimated|expected|asymptotic|reduction|red|log2?)$/;
const PARAMETER =
  /^(alpha|beta|gamma|delta|eps(ilon)?|theta|kappa|lambda|mu|nu|sigma|omega|[αβγδεθκλμνσω]|re|ma|mach|pr|pe|ra|viscosity|diffusivity|length|t?(end|final|max)(time)?)$/;

const roles = new Map<string, Role>();

export function roleOf(name: string): Role {
  // A long log repeats a few names millions of times.
  if (roles.size > 10_000) roles.clear();
  const role = roles.get(name) ?? classify(name.slice(0, 200));
  roles.set(name, role);
  return role;
}

function classify(name: string): Role {
  if (isMissing(name)) return "unknown"; // "n/a" is not N with a unit
  const core = coreOf(name);
  const named = NAMES.find(([, pattern]) => pattern.test(core))?.[0];
  const words = wordsOf(name);
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  // "H1" is a norm, and "h^2" a power of the spacing.
  if (named && core !== "h1") return named;
  if (has(ONLY_RATE_WORD) || namesRate(words)) return "rate";
  if (has(/^tol/) || (has(COST_WORD) && !has(/err/))) return "cost";
  if (has(ERROR_WORD) || /\|.*-.*\||‖/.test(name)) return "error";
  return has(VALUE_WORD) ? "value" : "unknown";
}

/** "L2 rate" and "observed order" are rates; "flow rate", "2nd order" and "high-order error" are not. */
function namesRate(words: string[]): boolean {
  const isRate = (word: string): boolean => word.length > 1 && RATE_WORD.test(word);
  const isAbout = (word: string): boolean => RATE_QUALIFIER.test(word) || ERROR_WORD.test(word);
  return words.some(isRate) && words.every((word) => isRate(word) || isAbout(word));
}

/** Whether the name could be a rate's, should the cells look like one. */
export function hintsAtRate(name: string): boolean {
  const words = wordsOf(name);
  return (
    words.some((word) => RATE_WORD.test(word)) &&
    !/err/.test(words[words.length - 1]) &&
    !/order.?\d|\d\w*.order/i.test(name)
  );
}

/** "slope error" and "rate_err" may be the error of a slope or a rate, or the rate of an error. */
export function mayNameError(name: string): boolean {
  const words = wordsOf(name);
  return /^err/.test(words.at(-1) ?? "") && words.some((word) => /^(slope|rate|ratio|factor)$/.test(word));
}

/** A solution's component, under whose name tables often give its error. */
export function namesField(name: string): boolean {
  return /^([uvwp]|[uv][xyz]|pressure|velocity|temperature)$/.test(coreOf(name));
}

/** A column that says in words how each run ended. */
export function namesStatus(name: string): boolean {
  return /^((run|exit|solver)[ _]?)?(status|outcome|message)$/i.test(name);
}

export function namesParameter(name: string): boolean {
  return PARAMETER.test(coreOf(name));
}

export function isResolution(role: Role): boolean {
  return ["spacing", "timeStep", "count", "total", "grid"].includes(role);
}

function wordsOf(name: string): string[] {
  return (
    name
      .replace(/(?<=\p{Ll}{2})(?=\p{Lu})/gu, " ")
      .toLowerCase()
      .replace(/(?<![a-z])([lh])[\^_ -]?(?=[12∞]|inf)/g, "$1")
      .match(/[\p{L}\p{N}∞]+/gu) ?? []
  );
}

/** "Δx [m]" gives "δx", and "h=sqrt(1/N)" gives "h". */
function coreOf(name: string): string {
  return name
    .replace(/(?<=.)[=([].*|(?<=[a-z]) ?[/,] ?[a-zµ]{1,2}$/i, "")
    .toLowerCase()
    .replace("∆", "δ")
    .replace(/[^\p{L}\p{N}/]/gu, "");
}

/**
 * The items that a user means by this name: those that have it exactly or else, ever more loosely,
 * those that differ by case, by punctuation, by units, or by the word "error".
 */
export function matching<T>(wanted: string, items: T[], namesOf: (item: T) => string[]): T[] {
  const bare = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}.]/gu, "");
  const forms: ((name: string) => string)[] = [
    (name) => name,
    (name) => bare(name),
    (name) => bare(name.replace(/(?<=.)[=([].*/, "")),
    (name) => bare(name.replace("∞", "inf")).replace(/err(ors?)?|norm|(?<=inf)(ty|inity)/g, ""),
  ];
  for (const form of forms) {
    const target = form(wanted);
    const found = target ? items.filter((item) => namesOf(item).some((name) => form(name) === target)) : [];
    if (found.length > 0) return found;
  }
  return [];
}
