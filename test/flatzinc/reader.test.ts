import { describe, expect, test } from "vitest";
import { FlatZincError, solveFlatZinc } from "../../src/index.js";

async function outputOf(text: string) {
  return (await solveFlatZinc(text, { allSolutions: true })).output;
}

async function errorOf(text: string) {
  const error: unknown = await solveFlatZinc(text, { fileName: "m.fzn" }).catch((caught: unknown) => caught);
  expect(error).toBeInstanceOf(FlatZincError);
  return (error as Error).message;
}

describe("corners of the syntax", () => {
  test.each([
    ["a bare solve item", "solve satisfy;", ""],
    ["an alias keeps both domains", "var 3..5: b; var 1..3: a :: output_var = b; solve satisfy;", "a = 3;\n"],
    [
      "a literal as a value",
      "var 1..3: a :: output_var = 2; var bool: b :: output_var = true; solve satisfy;",
      "a = 2;\nb = true;\n",
    ],
    ["a parameter as the objective", "int: X = 3; solve minimize X;", ""],
    [
      "other bases",
      "var 0x1F..0x1F: a :: output_var; var -0o17..-0o17: b :: output_var; solve satisfy;",
      "a = 31;\nb = -15;\n",
    ],
    [
      "names that objects have",
      "var 1..1: constructor :: output_var; var 2..2: __proto__ :: output_var; solve satisfy;",
      "constructor = 1;\n__proto__ = 2;\n",
    ],
    [
      "names that start like keywords",
      "var 1..1: variable :: output_var; int: infinity_ = 1; constraint int_eq(variable, infinity_); solve satisfy;",
      "variable = 1;\n",
    ],
    [
      "numbered names",
      "var 1..1: X_INTRODUCED_7_ :: output_var; var 2..2: X_INTRODUCED_07_ :: output_var; var 3..3: X_INTRODUCED_7_a :: output_var; solve satisfy;",
      "X_INTRODUCED_7_ = 1;\nX_INTRODUCED_07_ = 2;\nX_INTRODUCED_7_a = 3;\n",
    ],
    [
      "an array with no values, and access to it",
      "array [1..2] of var 1..2: xs :: output_array([0..1]); constraint int_lt(xs[2], xs[1]); solve satisfy;",
      "xs = array1d(0..1, [2, 1]);\n",
    ],
    [
      "empty arrays",
      "array [1..0] of var int: xs :: output_array([1..2,1..0]) = []; solve satisfy;",
      "xs = array2d(1..2, 1..0, []);\n",
    ],
    [
      "infinite sets",
      "var -3..2: y :: output_var; constraint set_in_reif(y, -infinity..-3 union {} union 3..infinity, true); solve satisfy;",
      "y = -3;\n",
    ],
    [
      "bounds past 53 bits",
      "var 5..9000000000000000000: y :: output_var; constraint int_le(y, 5); solve satisfy;",
      "y = 5;\n",
    ],
    [
      "floats",
      "var 1e+30..1e+30: a :: output_var; var -0.0..0.0: b :: output_var; var 3.0..3.0: c :: output_var; solve satisfy;",
      "a = 1.0e+30;\nb = 0.0;\nc = 3.0;\n",
    ],
    [
      "nested annotations",
      'var 1..1: a ::output_var:: f([g("a\\"b;"), 1..2, {1}], 2.5)::var_is_introduced_too; solve satisfy;',
      "a = 1;\n",
    ],
    ["predicates and comments", "predicate p(array [int,int] of int: t); % a; b\n/* c */ solve satisfy; % end", ""],
    ["sets", "var set of {1,3}: s :: output_var; constraint set_card(s, 2); solve satisfy;", "s = {1,3};\n"],
  ])("%s", async (_, text, assignments) => {
    expect(await outputOf(text)).toBe(`${assignments}----------\n==========\n`);
  });

  test.each([
    "var 1..0: a;",
    "var {}: a;",
    "var 1..3: a = 4;",
    "var 1..2: b; array [1..1] of var 3..4: a = [b];",
    "var 1.0..2.0: a = 3.0;",
  ])("%s has no solution", async (declaration) => {
    expect(await outputOf(`${declaration} solve satisfy;`)).toBe("=====UNSATISFIABLE=====\n");
  });
});

describe("faults name their place and cause", () => {
  test.each([
    ["var 1..3: x\nsolve satisfy;", /^m.fzn:2:1: syntax error: expected .*";".*, found "solve"$/],
    ["var 1..3: x;\r\nconstraint int_le(x, y);", /^m.fzn:2:22: unknown name "y"$/],
    ["var 1..3: x;\n constraint frob(x);", /^m.fzn:2:2: unknown constraint "frob"/],
    ["var 1..3: x;\nconstraint int_le(x);", /^m.fzn:2:1: int_le takes 2 arguments, not 1$/],
    [
      "var 1..3: x;\nconstraint bool_clause([x], []);",
      /^m.fzn:2:1: argument 1 of bool_clause: expected a Boolean, found an integer variable$/,
    ],
    [
      "var 1..3: x;\nconstraint int_lin_le([1, 2], [x], 3);",
      /argument 2 of int_lin_le: has 1 elements, but argument 1 has 2$/,
    ],
    [
      "var 1..3: x;\nconstraint int_le(x, 9000000000000000000);",
      /:2:1: argument 2 of int_le: the integer 9000000000000000000 passes the limit/,
    ],
    ["var 1..3: x;\nvar bool: x;", /^m.fzn:2:1: x: the name is already declared$/],
    ["array [1..2] of int: a = [1];", /a: declared with 2 elements, but given 1$/],
    ["array [1..1] of int: a = [1]; constraint int_le(a[2], 1);", /:1:49: a has no element 2$/],
    ["", /^m.fzn:1:1: the file is empty$/],
    ["var 1..3: x;\n", /:2:1: the file has no solve item; it may be truncated$/],
    ["var 1..3: x;\nconstraint int_le(x,", /:2:21: .*the file ends here; it may be truncated$/],
    ["n = 8;", /looks like a data file/],
    ['{ "n": 8 }', /looks like a data file/],
    ["solve satisfy; solve satisfy;", /:1:16: there is more than one solve item$/],
    ['{\n"variables": {\n"x": {} }, "solve": { "method": "satisfy" } }', /^m.fzn:3:\d+: x: the type is missing$/],
    ['{\n"variables": {\n"x": { "type": "int" },', /^m.fzn:3:24: JSON syntax error: .*may be truncated$/],
    [
      '{ "solve": { "method": "satisfy" },\n"constraints": [\n  { "id": "int_le", "args": ["x", 1] }] }',
      /^m.fzn:3:3: unknown name "x"$/,
    ],
  ])("%j", async (text, message) => {
    expect(await errorOf(text)).toMatch(message);
  });
});

describe("limits", () => {
  test.each([
    ["array [1..2000000000] of var int: a;", /an array may have at most 10000000 elements/],
    ["var set of 1..1000000000: s;", /a set variable may range over at most 1000000 values/],
    ["array [1..9000000] of var set of 1..1000000: s;", /a model may have at most/],
    [`solve :: f(${"[".repeat(100_000)}`, /nested more than 200 deep/],
    [`constraint f(${"[".repeat(100_000)}`, /nested more than 200 deep/],
    [
      `{ "solve": { "method": "satisfy", "ann": ${"[".repeat(1000)}${"]".repeat(1000)} } }`,
      /nested more than 200 deep/,
    ],
    [`{ "solve": ${"[".repeat(100_000)}`, /nested more than 200 deep/],
  ])("case %#", async (text, message) => {
    expect(await errorOf(text)).toMatch(message);
  });
});

test("JSON gives the same output as text", async () => {
  const text = `
    var {1,2,5}: x :: output_var; var bool: b :: output_var; var 0.5..2.0: f :: output_var; var set of 1..2: s :: output_var;
    array [1..2] of var int: xs :: output_array([1..2]) = [x, 4];
    constraint int_le_reif(x, 2, b); constraint set_in(x, 2..9); constraint float_eq(f, 1.0); constraint set_card(s, 2);
    solve :: int_search(xs, input_order, indomain_max, complete) minimize x;`;
  const json = {
    variables: {
      x: {
        type: "int",
        domain: [
          [1, 2],
          [5, 5],
        ],
      },
      b: { type: "bool" },
      f: { type: "float", domain: [[0.5, 2]] },
      s: { type: "set of int", domain: [[1, 2]] },
    },
    arrays: { xs: { a: ["x", 4] } },
    constraints: [
      { id: "int_le_reif", args: ["x", 2, "b"], ann: [{ id: "mzn_constraint_name", args: [{ string: "c" }] }] },
      { id: "set_in", args: ["x", { set: [[2, 9]] }] },
      { id: "float_eq", args: ["f", 1] },
      { id: "set_card", args: ["s", 2] },
    ],
    output: ["x", "b", "f", "s", "xs"],
    solve: {
      method: "minimize",
      objective: "x",
      ann: [{ id: "int_search", args: ["xs", "input_order", "indomain_max", "complete"] }],
    },
  };
  expect(await outputOf(text)).toMatch(
    /^x = 5;[^]*x = 2;\nb = true;\nf = 1.0;\ns = 1..2;\nxs = array1d\(1..2, \[2, 4\]\);\n-+\n=+\n$/,
  );
  expect(await outputOf(JSON.stringify(json))).toBe(await outputOf(text));
});
