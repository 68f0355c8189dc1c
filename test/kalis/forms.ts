// The terms and constraints of the library on four variables in 0..3, each with its meaning in plain JavaScript.
import * as K from "../../src/index.js";

const { KTerm } = K;

export type Build = (...variables: K.KIntVar[]) => K.KConstraint;
export type Meaning = (...values: number[]) => boolean;
export type Form = [name: string, build: Build, meaning: Meaning];

const MATRIX = [
  [1, 0, 3],
  [2, 3, 1],
];
const distinct = (...values: number[]) => new Set(values).size;
const entry = <T>(values: T[], index: number) => values[index] ?? NaN;

/** A term's value is NaN where it has none. Each is compared both ways, since neither comparison then holds. */
const TERMS: [name: string, build: (...v: K.KIntVar[]) => K.KTerm, value: (...v: number[]) => number][] = [
  [
    "a constraint",
    (a, b, c) => KTerm.sum([a.lt(b), c.eq(1).not(), a], [2, 1, -1]),
    (a, b, c) => 2 * +(a < b) + +(c !== 1) - a,
  ],
  ["product", (a, b, c) => KTerm.product(a.minus(1), [b.minus(c), -1]), (a, b, c) => (a - 1) * (c - b)],
  ["square", (a) => KTerm.product(a.minus(2), a.minus(2)), (a) => (a - 2) ** 2],
  ["product with a constraint", (a, b) => KTerm.product(a.ge(2), b), (a, b) => (a >= 2 ? b : 0)],
  ["abs", (a, b) => a.minus(b.times(2)).abs(), (a, b) => Math.abs(a - 2 * b)],
  ["max", (a, b, c) => KTerm.max(a, [b.minus(c), 1]), (a, b, c) => Math.max(a, b - c, 1)],
  ["min", (a, b, c) => KTerm.min([a.times(2), b.plus(c)]), (a, b, c) => Math.min(2 * a, b + c)],
  ["div", (a, b, c) => a.minus(c).div(b.minus(1)), (a, b, c) => (b === 1 ? NaN : Math.trunc((a - c) / (b - 1)))],
  ["mod", (a, b, c) => a.plus(c).minus(1).mod(b), (a, b, c) => (a + c - 1) % b],
  ["a division by zero", (a) => a.div(0), () => NaN],
  ["element", (a, b, c) => KTerm.element([2, b, c.minus(1)], a), (a, b, c) => entry([2, b, c - 1], a)],
  ["element of nothing", (a) => KTerm.element([], a), () => NaN],
  ["element of a matrix", (a, b) => KTerm.element(MATRIX, a.minus(b), b), (a, b) => entry(MATRIX[a - b] ?? [], b)],
  [
    "nested elements",
    (a, b) => KTerm.element([1, 3], KTerm.element([b, 0], a)).plus(1),
    (a, b) => entry([1, 3], entry([b, 0], a)) + 1,
  ],
  ["KEltTerm", (a, b) => new K.KEltTerm([3, 0, 2], a.plus(b)), (a, b) => entry([3, 0, 2], a + b)],
  ["KEltTerm2D", (a, b) => new K.KEltTerm2D(MATRIX, a.minus(1), b), (a, b) => entry(MATRIX[a - 1] ?? [], b)],
  [
    "KOccurTerm",
    (a, b, c) => new K.KOccurTerm(a, [b, c.minus(1), 2]),
    (a, b, c) => [b, c - 1, 2].filter((x) => x === a).length,
  ],
  [
    "KLinTerm",
    (a, b, c) => new K.KLinTerm([a], [2], -1).add(b, -1).add(c.eq(0)),
    (a, b, c) => 2 * a - 1 - b + +(c === 0),
  ],
  ["a fractional constant", (a, b) => a.minus(b).plus(0.5), (a, b) => a - b + 0.5],
  ["fractional coefficients", (a, b) => KTerm.sum([a, b], [0.5, 0.25]), (a, b) => a / 2 + b / 4],
  ["a float product", (a, b) => KTerm.product(a.times(0.5), b), (a, b) => (a * b) / 2],
  ["a float abs", (a, b) => a.times(0.5).minus(b).abs(), (a, b) => Math.abs(a / 2 - b)],
  ["a float max", (a, b) => KTerm.max(a.times(1.5), b, 0.5), (a, b) => Math.max(1.5 * a, b, 0.5)],
  ["a float min", (a, b) => KTerm.min(a.times(1.5), b), (a, b) => Math.min(1.5 * a, b)],
  ["a float element", (a, b) => KTerm.element([0.5, b, 2], a), (a, b) => entry([0.5, b, 2], a)],
  [
    "a float matrix",
    (a, b) =>
      KTerm.element(
        [
          [0.5, 1],
          [3, 2.5],
        ],
        a,
        b,
      ),
    (a, b) =>
      entry(
        [
          [0.5, 1],
          [3, 2.5],
        ][a] ?? [],
        b,
      ),
  ],
];

const NO_TWO_ONES: K.KAutomaton = {
  start: "rested",
  transitions: [
    ["rested", 0, "rested"],
    ["rested", 1, "tired"],
    ["rested", 2, "rested"],
    ["tired", 0, "rested"],
    ["tired", 2, "rested"],
  ],
  accepting: ["rested"],
};

function isSubtour(next: number[]) {
  const on = next.filter((to, from) => to !== from);
  const visited = new Set(on.slice(0, 1));
  for (const node of visited) visited.add(next[node]);
  return distinct(...next) === next.length && Math.max(...next) < next.length && visited.size === on.length;
}

export const FORMS: Form[] = [
  ...TERMS.flatMap(([name, build, value]): Form[] => [
    [`${name} = d`, (...v) => build(...v).eq(v[3]), (...v) => value(...v) === v[3]],
    [`${name} > 1`, (...v) => build(...v).gt(1), (...v) => value(...v) > 1],
  ]),
  ["in", (a, b) => a.plus(b).in([0, 2, 5, 9]), (a, b) => [0, 2, 5].includes(a + b)],
  ["between", (a, b, c) => a.between(b, c.plus(1)), (a, b, c) => b <= a && a <= c + 1],
  ["a fractional limit", (a, b) => a.le(1.5).and(b.ge(0.5), b.ne(2.5)), (a, b) => a <= 1 && b >= 1],
  ["not", (a, b) => new K.KNot(a.lt(b).not().not()), (a, b) => a >= b],
  ["and", (a, b, c) => a.ge(1).and(b.ge(a), [c.ge(b)]), (a, b, c) => a >= 1 && b >= a && c >= b],
  ["or", (a, b, c) => new K.KDisjunction(a.eq(1), b.eq(1), c.eq(1)), (a, b, c) => [a, b, c].includes(1)],
  ["or of nothing", () => new K.KDisjunction(), () => false],
  ["and of nothing", () => new K.KConjunction([]), () => true],
  [
    "xor",
    (a, b, c) => new K.KXor(a.eq(1), b.lt(c), c.eq(2)),
    (a, b, c) => (+(a === 1) + +(b < c) + +(c === 2)) % 2 === 1,
  ],
  ["implies", (a, b, c) => a.lt(b).implies(b.eq(2).or(c.eq(0).not())), (a, b, c) => a >= b || b === 2 || c !== 0],
  ["iff", (a, b, c) => a.lt(b).iff(c.ge(2)), (a, b, c) => a < b === c >= 2],
  [
    "KAllDifferent of terms",
    (...v) =>
      new K.KAllDifferent(
        "",
        v.map((x, i) => x.times(2).plus(i).minus(v[0])),
      ),
    (...v) => distinct(...v.map((x, i) => 2 * x + i)) === 4,
  ],
  [
    "KAllDifferent of a partial term",
    (a, b) => new K.KAllDifferent("", [KTerm.element([1, 2], a), b]),
    (a, b) => a < 2 && a + 1 !== b,
  ],
  [
    "KAllDifferentExcept",
    (a, b, c) => new K.KAllDifferentExcept("", [a, b, c], [0]),
    (...v) => distinct(...v.slice(0, 3).filter(Boolean)) === v.slice(0, 3).filter(Boolean).length,
  ],
  ["KMax of terms", (a, b, c) => new K.KMax("", a.plus(1), [b.times(2), c]), (a, b, c) => a + 1 === Math.max(2 * b, c)],
  [
    "KMin of floats",
    (a, b, c) => new K.KMin("", a.times(0.5), [b, c.minus(0.5)]),
    (a, b, c) => a / 2 === Math.min(b, c - 0.5),
  ],
  ["KTimes of floats", (a, b, c) => new K.KTimes(a.times(0.5), b, c), (a, b, c) => (a * b) / 2 === c],
  ["KAbs of floats", (a, b) => new K.KAbs(a.minus(1.5), b.times(0.5)), (a, b) => Math.abs(a - 1.5) === b / 2],
  [
    "KFloatFunction sqrt",
    (a, b, c) => new K.KFloatFunction("sqrt", a.plus(b).minus(2), c),
    (a, b, c) => Math.sqrt(a + b - 2) === c,
  ],
  ["KFloatFunction div", (a, b, c) => new K.KFloatFunction("div", [a, b], c.times(0.5)), (a, b, c) => a / b === c / 2],
  ["KFloatFunction ceil", (a, b) => new K.KFloatFunction("ceil", a.times(0.4), b), (a, b) => Math.ceil(0.4 * a) === b],
  ["KArgMax", (a, ...v) => new K.KArgMax("", a, v), (a, ...v) => v.indexOf(Math.max(...v)) === a],
  ["KArgMin", (a, ...v) => new K.KArgMin("", a, v), (a, ...v) => v.indexOf(Math.min(...v)) === a],
  [
    "KElement of terms",
    (a, b, c) => new K.KElement(a.plus(1), [c.times(2), 1, 4], b.times(2), -2),
    (a, b, c) => a + 1 === [2 * c, 1, 4][2 * b - 2],
  ],
  ["KElement of a KEltTerm", (a, b) => new K.KElement(new K.KEltTerm([3, 1], a), b), (a, b) => [3, 1][a] === b],
  [
    "KElement of floats",
    (a, b) => new K.KElement([0.5, 1.5], a, b.times(0.5), -1),
    (a, b) => [0.5, 1.5][a - 1] === b / 2,
  ],
  [
    "KElement2D of terms",
    (a, b, c, d) =>
      new K.KElement2D(
        [
          [c, 1],
          [2, c],
        ],
        a.minus(b),
        b,
        d,
      ),
    (a, b, c, d) =>
      [
        [c, 1],
        [2, c],
      ][a - b]?.[b] === d,
  ],
  [
    "KGlobalCardinalityConstraint with terms as bounds",
    (a, b, c, d) => new K.KGlobalCardinalityConstraint("", [a, b], [0, 1], [c, 0], [2, d.minus(1)]),
    (a, b, c, d) => a < 2 && b < 2 && 2 - a - b >= c && a + b <= d - 1,
  ],
  ["KNValue", (a, b, c, d) => new K.KNValue("", d, [a, b.plus(1), c]), (a, b, c, d) => distinct(a, b + 1, c) === d],
  [
    "KBinPacking",
    (a, b, c, d) => new K.KBinPacking("", [a, b], [2, 1], [c, d]),
    (a, b, c, d) => a < 2 && b < 2 && d === 2 * a + b && c === 3 - d,
  ],
  ["KSubcircuit", (...v) => new K.KSubcircuit("", v), (...v) => isSubtour(v)],
  [
    "KCycle of terms",
    (a, b, c, d) =>
      new K.KCycle([a.minus(1), b, c], d.times(2), [
        [0, 1, 2],
        [1, 0, 1],
        [2, 2, 0],
      ]),
    (...v) => v.join() === "2,2,0,2",
  ],
  [
    "KInverse",
    (a, b, c, d) => new K.KInverse("", [a, b], [c, d.minus(1)]),
    (...v) => ["0,1,0,2", "1,0,1,1"].includes(v.join()),
  ],
  ["KLexOrder", (a, b, c, d) => new K.KLexOrder("", [a, b], [c, d]), (a, b, c, d) => 4 * a + b <= 4 * c + d],
  [
    "strict KLexOrder",
    (a, b, c, d) => new K.KLexOrder("", [a, b], [c, d], true),
    (a, b, c, d) => 4 * a + b < 4 * c + d,
  ],
  ["KValuePrecedence", (...v) => new K.KValuePrecedence("", v, [2, 0]), (...v) => !/^[^2]*0/.test(v.join(""))],
  ["KRegular", (...v) => new K.KRegular("", v, NO_TWO_ONES), (...v) => !/3|11|1$/.test(v.join(""))],
  [
    "KRegular with a choice of transitions",
    (...v) =>
      new K.KRegular("", v, {
        start: 0,
        transitions: [
          [0, 0, 0],
          [0, 1, 0],
          [0, 1, 1],
          [1, 0, 2],
          [1, 1, 2],
        ],
        accepting: [2],
      }),
    (...v) => /^[01]+1[01]$/.test(v.join("")),
  ],
  [
    "KRegular with costs",
    (a, b, c, d) =>
      new K.KRegular(
        "",
        [a, b, c],
        {
          start: 0,
          transitions: [
            [0, 0, 0],
            [0, 1, 1, 2],
            [1, 1, 1],
            [1, 0, 0, 1],
          ],
        },
        d,
      ),
    (a, b, c, d) =>
      Math.max(a, b, c) < 2 &&
      [0, a, b].reduce(
        (sum, x, i) =>
          sum +
          [
            [0, 2],
            [1, 0],
          ][x][[a, b, c][i]],
        0,
      ) === d,
  ],
  [
    "KDisjunctive of terms",
    (a, b, c) =>
      new K.KDisjunctive("", [
        { start: a.times(2), duration: 2 },
        { start: b.plus(c), duration: 1, when: c.ne(1).not().not() },
      ]),
    (a, b, c) => c === 1 || b + c < 2 * a || b + c >= 2 * a + 2,
  ],
];
