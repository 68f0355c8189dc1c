import { expect, test } from "vitest";
import { library } from "./library.js";

const { solveMiniZinc, MiniZincError } = library;

test("solutions hold plain values of every type", async () => {
  const result = await solveMiniZinc(`
    enum Colour = {Red, Green, 'Sky blue'};
    enum Slot = Paint(Colour) ++ Hour(1..2) ++ {Idle};
    var Colour: colour; var Slot: slot; var set of Colour: palette; var set of 1..5: days; var set of 1..2: none;
    array[Colour, 0..1] of var bool: grid; array[1..2] of var opt 1..3: maybe; array[1..0] of var 1..2: empty;
    var record(1..2: e, Colour: c): pair; var tuple(Colour, 1..2): tagged; var 0.0..4.0: share; var 5..5: 'odd name';
    record(string: e): label :: output = (e: "infinity \\"x\\": ");
    float: limit :: output = -infinity;
    constraint colour = 'Sky blue' /\\ slot = Paint(Green) /\\ palette = {Red, 'Sky blue'} /\\ days = {1, 2, 3, 5};
    constraint forall(c in Colour, k in 0..1)(grid[c, k] = (c = Green /\\ k = 1)) /\\ none = {};
    constraint absent(maybe[1]) /\\ maybe[2] = 3 /\\ pair = (e: 2, c: Red) /\\ tagged = (Green, 1) /\\ share = 2.5;`);
  expect(result.solutions).toEqual([
    {
      colour: "Sky blue",
      slot: "Paint(Green)",
      palette: new Set(["Red", "Sky blue"]),
      days: new Set([1, 2, 3, 5]),
      none: new Set(),
      grid: [
        [false, false],
        [false, true],
        [false, false],
      ],
      maybe: [null, 3],
      empty: [],
      pair: { e: 2, c: "Red" },
      tagged: ["Green", 1],
      share: 2.5,
      "odd name": 5,
      label: { e: 'infinity "x": ' },
      limit: -Infinity,
    },
  ]);
});

const DECLARED = {
  Who: "enum",
  weights: "array[Who] of float",
  table: "array[0..1, 1..2] of opt int",
  team: "set of Who",
  groups: "array[int] of set of int",
  boss: "Who",
  jobs: "array[int] of record(Who: who, int: pay, set of int: days)",
  pair: "tuple(int, bool)",
  note: "string",
};
const ECHO = Object.entries(DECLARED)
  .map(([name, type]) => (type === "enum" ? `enum ${name};` : `${type}: ${name} :: output;`))
  .join("\n");
const GIVEN = {
  weights: [5e9, 1e21, 1e-7, 0.123456789012345],
  table: [
    [1, null],
    [-5_000_000_000, 2 ** 53 - 1],
  ],
  team: new Set(["Ann Lee", 'a "b" \\c']),
  groups: [new Set([1, 2]), new Set([7]), new Set()],
  boss: "Zoë",
  jobs: [{ who: "var", pay: 2 ** 31, days: new Set([3]) }],
  pair: [4, true],
  note: 'say "hi" \\(1)\r\n\t\u0001😀',
};
const Who = ["Ann Lee", "Zoë", "var", 'a "b" \\c'];

test("plain data arrives as it was given, integers past 32 bits and odd text included", async () => {
  const { solutions, warnings } = await solveMiniZinc(ECHO, { data: { Who, ...GIVEN } });
  expect([solutions, warnings]).toEqual([[GIVEN], []]);
});

test("data may be in pieces, as JSON, typed arrays or lists for sets, and is read when the call is made", async () => {
  const { weights, boss, groups, team, pair, ...rest } = GIVEN;
  const lists = { groups: groups.map((group) => [...group]), team: [...team] };
  const changed = { Who: new Set(Who), weights: Float64Array.from(weights), pair: [4n, true], grups: 1 };
  const solving = solveMiniZinc(ECHO, {
    data: [changed, new Map(Object.entries(rest)), JSON.stringify({ ...lists, boss })],
  });
  changed.weights.fill(0);
  const { solutions, warnings } = await solving;
  expect(solutions).toEqual([{ ...GIVEN, pair }]);
  expect(warnings).toEqual(['data[0]: the model has no parameter "grups" to set; the nearest is "groups"']);
});

const looped: Record<string, unknown> = {};
looped.who = looped.pay = looped;

test.each([
  [
    {
      table: [
        [1, 2],
        [3, 4.5],
      ],
    },
    "table[1][1] must be an integer or an enum's member, not 4.5",
  ],
  [{ table: [[1, 2], [3]] }, "table has rows of different lengths, 2 and at [1] 1"],
  [
    {
      table: [
        [1, 2],
        [3, 2 ** 60],
      ],
    },
    "table[1][1] must be within ±(2^53 − 1)",
  ],
  [{ weights: [1, NaN, 1, 1] }, "weights[1] must be finite, not NaN"],
  [{ weights: [1, "2", 1, 1] }, 'weights[1] must be a number, not "2"'],
  [{ weights: 3 }, "weights must be an array, not 3"],
  [{ groups: [1] }, "groups[0] must be a Set or an array, not 1"],
  [{ note: null }, "note must be a string, not null"],
  [{ jobs: [{ who: new Date() }] }, "jobs[0].who must be a number, a string"],
  [{ jobs: [looped] }, "contains itself"],
  [{ boss: "Nobody" }, "in boss: type error: undefined identifier `Nobody'"],
])("faulty data is named (%#)", async (fault, reason) => {
  const error = await solveMiniZinc(ECHO, { data: { Who, ...GIVEN, ...fault } }).catch((error) => error);
  expect(error).toBeInstanceOf(MiniZincError);
  expect(error).toMatchObject({ file: "data", reason: expect.stringContaining(reason) });
});

test("a model may name members of an enum that only its data declares", async () => {
  const { solutions } = await solveMiniZinc("enum Who; set of Who: few; var few: who; constraint who != Ann;", {
    data: { Who: ["Ann", "Bob", "Cy"], few: new Set(["Ann", "Cy"]) },
  });
  expect(solutions).toEqual([{ who: "Cy" }]);
});
