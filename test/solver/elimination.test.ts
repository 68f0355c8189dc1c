// The exact reasoning on linear systems, against brute force.
import { expect, test } from "vitest";
import { refute } from "../../src/engine/elimination/branching.js";
import type { Counted, Form } from "../../src/engine/elimination/form.js";
import { examine } from "../../src/engine/elimination/integer-system.js";
import { valuesOf } from "../../src/model/domain.js";
import { assignmentsOf } from "../support/brute-force.js";
import { Draw } from "../support/draw.js";

const UNKNOWNS = [0, 1, 2];
/** Wider than the box that the rows have, so that a finding which omits a side of the box from its sources is caught. */
const POINTS = assignmentsOf(
  UNKNOWNS.map(() => valuesOf([-5, 5])),
  [],
);

function finish<Result>(computation: Counted<Result>) {
  for (;;) {
    const step = computation.next();
    if (step.done) return step.value;
  }
}

function formOf(weights: number[], constant: number, sources = 0n): Form {
  return { weights: weights.map(BigInt), constant: BigInt(constant), sources };
}

function valueAt({ weights, constant }: Form, point: number[]) {
  return weights.reduce((sum, weight, column) => sum + Number(weight) * point[column], Number(constant));
}

function drawSystem(seed: number) {
  const draw = new Draw(seed);
  const weights = () => UNKNOWNS.map(() => draw.between(-7, 7));
  const bands = draw.many(1, 3, weights).flatMap((row) => {
    const constant = draw.between(-9, 9);
    return [
      formOf(row, constant),
      formOf(
        row.map((weight) => -weight),
        -constant - draw.pick([0, 1, 2, 30]),
      ),
    ];
  });
  const box = UNKNOWNS.flatMap((side) =>
    [1, -1].map((sign) =>
      formOf(
        UNKNOWNS.map((column) => (column === side ? sign : 0)),
        -3,
      ),
    ),
  );
  const rows = [...bands, ...box].map((row, place) => ({ ...row, sources: 1n << BigInt(place) }));
  const pointsOf = (sources: bigint) =>
    POINTS.filter((point) => rows.every((row) => (row.sources & sources) === 0n || valueAt(row, point) <= 0));
  return { rows, pointsOf, targets: [formOf(weights(), 1), formOf([1, 0, 0], 0)] };
}

test("each finding follows from the rows that it names", () => {
  for (let seed = 0; seed < 400; seed++) {
    const { rows, pointsOf, targets } = drawSystem(seed);
    const finding = finish(examine(rows, targets));
    if ("contradiction" in finding) {
      expect(pointsOf(finding.contradiction)).toEqual([]);
      continue;
    }
    finding.ceilings.forEach(({ value, sources }, target) => {
      expect(value).toBeDefined();
      expect(pointsOf(sources).filter((point) => valueAt(targets[target], point) > Number(value))).toEqual([]);
    });
  }
});

test("branching refutes exactly the systems that have no integer point", () => {
  for (let seed = 0; seed < 400; seed++) {
    const { rows, pointsOf } = drawSystem(seed);
    const sources = finish(refute(rows));
    expect(pointsOf(sources ?? -1n).length === 0).toBe(sources !== undefined);
  }
});
