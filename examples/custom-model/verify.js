// Puts the model to every property that applies to it:  node examples/custom-model/verify.js
import { checkProperties } from "gridproof";
import model from "./midpoint.js";

for (const { name, passed, cases, failure, counterexample } of checkProperties({ model })) {
  console.log(passed ? `pass  ${name} (${cases} cases)` : `FAIL  ${name}\n${failure}\n${counterexample}`);
  if (!passed) process.exitCode = 1;
}
