// The solver's checks of itself, shown to work by breaking a propagator.
import { afterEach, describe, expect, test, vi } from "vitest";
import { Source } from "../../src/flatzinc/errors.js";
import { Session, type SessionOptions } from "../../src/flatzinc/session.js";
import { LinearAtMost } from "../../src/propagators/linear/linear-at-most.js";
import { Sandbox } from "../support/run.js";
import { Model } from "../../src/model/model.js";
import { solveAll } from "../support/brute-force.js";
import { LOW_THRESHOLDS } from "../support/harness.js";

const MODEL = `var 0..9: x :: output_var; var 0..9: y :: output_var; var 0..9: z :: output_var;
constraint int_lin_le([2, 3, 5], [x, y, z], 31);
solve :: int_search([x, y, z], input_order, indomain_max, complete) maximize z;`;
const OPTIMUM = "x = 0;\ny = 0;\nz = 6;\n----------\n";

function solve(options: SessionOptions = {}) {
  let output = "";
  const session = new Session(options, { print: (text) => (output += text) }, 0);
  Array.from(session.run(new Source("model.fzn", MODEL)));
  session.close();
  return output;
}

afterEach(() => vi.restoreAllMocks());

describe("with a propagator that filters nothing", () => {
  const sabotage = () => vi.spyOn(LinearAtMost.prototype, "propagate").mockReturnValue(true);

  test("the check names the constraint, and nothing is printed", () => {
    sabotage();
    expect(solve).toThrow(/^model\.fzn:2:1: internal error: a solution breaks a constraint of kind linear/);
  });

  test("the check can be switched off", () => {
    sabotage();
    expect(solve({ check: false })).toContain("x = 9;\ny = 9;\n");
  });
});

describe("with a propagator that gives no reasons", () => {
  const sabotage = () => vi.spyOn(LinearAtMost.prototype, "explain").mockReturnValue();

  test("an audit refutes it by the definition", () => {
    sabotage();
    expect(() => solve({ audit: true })).toThrow(
      /^model\.fzn:2:1: .*LinearAtMost gave a reason that the constraint's definition refutes/,
    );
  });

  test("or by a known solution", () => {
    sabotage();
    const auditedSolution = new Source("known.txt", OPTIMUM);
    expect(() => solve({ auditedSolution })).toThrow(
      /^model\.fzn:2:1: .*gave a reason that the known solution refutes/,
    );
  });
});

test("an audit allows for what was already fixed when a constraint was posted", () => {
  const model = new Model();
  const successors = [
    [0, 0, 3, 3],
    [1, 1, 3, 3],
    [1, 3],
  ].map((domain) => model.addVariable(domain));
  model.outputs.push(...successors);
  model.constraints.push({ kind: "circuit", successors, first: 1, partial: true });
  const solutions = solveAll(model, { audit: true, presolve: false, thresholds: LOW_THRESHOLDS[0] });
  expect(solutions).toEqual([[3, 1, 2]]);
});

describe("the command's audit", () => {
  const box = new Sandbox();
  const audit = (solution: string) =>
    box.kalis(["-s", "--audit-solution", box.write("known.txt", solution), box.write("model.fzn", MODEL)]);

  test("counts what it checked", async () => {
    expect((await audit(OPTIMUM)).stdout).toMatch(
      /z = 6;\n-+\n=+\n[^]*provedByDefinition=[1-9][^]*checkedByKnownSolution=[1-9]/,
    );
  });

  test("refuses values that are no solution", async () => {
    expect(await audit("x = 9;\ny = 0;\nz = 6;\n")).toMatchObject({
      stderr: expect.stringContaining("not those of a solution"),
      exitCode: 1,
    });
  });
});
