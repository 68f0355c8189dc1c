import type { Arithmetic, RealFunctionName } from "../../model/constraint.js";
import { hasIntegerResult, REAL_FUNCTIONS } from "../../model/definitions/reals.js";
import { realSum } from "../../model/float-forms.js";
import { conjunction } from "../../model/shorthand.js";
import { noMore } from "../../solver/arguments.js";
import { flattened, labelled, listOf, nonEmpty, option } from "../arguments.js";
import { type Build, KConstraint, sameAs } from "../constraint.js";
import { isFloat, type KExpression, KTerm, numeric, operand, operands } from "../term.js";

type Parts = ConstructorParameters<typeof KConstraint>;

function arithmetic(where: string, operator: Arithmetic["operator"], [x, y, z, ...extra]: readonly unknown[]): Parts {
  noMore(where, extra);
  const terms = [operand(where, "x", x), operand(where, "y", y), operand(where, "z", z)];
  const build: Build = (translation) => {
    const [left, right, result] = translation.integers(terms);
    return { kind: "arithmetic", operator, left, right, result };
  };
  return [where, terms, build];
}

function extremum(className: string, sign: 1 | -1, [name, result, vars, ...extra]: readonly unknown[]): Parts {
  const where = labelled(className, name);
  noMore(where, extra);
  const terms = nonEmpty(where, "vars", listOf(numeric, where, "vars", vars));
  const extreme = numeric(where, "result", result);
  const build: Build = [extreme, ...terms].some(isFloat)
    ? sameAs(KTerm[sign > 0 ? "max" : "min"](terms).eq(extreme))
    : (translation) => ({
        kind: "extremum",
        sign,
        variables: translation.integers(terms),
        result: translation.integer(extreme),
      });
  return [where, [extreme, terms], build];
}

function argExtremum(className: string, sign: 1 | -1, [name, index, vars, ...extra]: readonly unknown[]): Parts {
  const where = labelled(className, name);
  noMore(where, extra);
  const [place, terms] = [operand(where, "index", index), nonEmpty(where, "vars", operands(where, "vars", vars))];
  const build: Build = (translation) => ({
    kind: "argExtremum",
    sign,
    variables: translation.integers(terms),
    index: translation.integer(place),
    first: 0,
  });
  return [where, [place, terms], build];
}

/** `x * y = z`. */
export class KTimes extends KConstraint {
  constructor(x: KExpression, y: KExpression, z: KExpression, ...extra: []) {
    noMore("KTimes", extra);
    const terms = [numeric("KTimes", "x", x), numeric("KTimes", "y", y), numeric("KTimes", "z", z)];
    const parts: Parts = terms.some(isFloat)
      ? ["KTimes", terms, sameAs(KTerm.product(x, y).eq(z))]
      : arithmetic("KTimes", "*", terms);
    super(...parts);
  }
}

/** `z` is `x / y`, truncated towards zero; `y` is not zero. */
export class KDiv extends KConstraint {
  constructor(...args: [x: KExpression, y: KExpression, z: KExpression]) {
    super(...arithmetic("KDiv", "div", args));
  }
}

/** `x % y = z`, with the sign of `x`; `y` is not zero. */
export class KMod extends KConstraint {
  constructor(...args: [x: KExpression, y: KExpression, z: KExpression]) {
    super(...arithmetic("KMod", "mod", args));
  }
}

/** `x ** y = z`, truncated towards zero. */
export class KPow extends KConstraint {
  constructor(...args: [x: KExpression, y: KExpression, z: KExpression]) {
    super(...arithmetic("KPow", "pow", args));
  }
}

/** `|x| = z`. */
export class KAbs extends KConstraint {
  constructor(x: KExpression, z: KExpression, ...extra: []) {
    noMore("KAbs", extra);
    const terms = [numeric("KAbs", "x", x), numeric("KAbs", "z", z)];
    const ofIntegers: Build = (translation) => {
      const [variable, result] = translation.integers(terms);
      return { kind: "absolute", variable, result };
    };
    super("KAbs", terms, terms.some(isFloat) ? sameAs(KTerm.of(x).abs().eq(z)) : ofIntegers);
  }
}

/** `result` is the largest of `vars`. */
export class KMax extends KConstraint {
  constructor(...args: [name: string, result: KExpression, vars: Iterable<KExpression>]) {
    super(...extremum("KMax", 1, args));
  }
}

/** `result` is the smallest of `vars`. */
export class KMin extends KConstraint {
  constructor(...args: [name: string, result: KExpression, vars: Iterable<KExpression>]) {
    super(...extremum("KMin", -1, args));
  }
}

/** `index`, counted from 0, is the first place where `vars` is largest. */
export class KArgMax extends KConstraint {
  constructor(...args: [name: string, index: KExpression, vars: Iterable<KExpression>]) {
    super(...argExtremum("KArgMax", 1, args));
  }
}

/** `index`, counted from 0, is the first place where `vars` is smallest. */
export class KArgMin extends KConstraint {
  constructor(...args: [name: string, index: KExpression, vars: Iterable<KExpression>]) {
    super(...argExtremum("KArgMin", -1, args));
  }
}

/** The functions of `KFloatFunction`. `div` and `pow` take two operands, and `floor`, `ceil` and `round` give an integer. */
export type KFloatFunctionName = Exclude<RealFunctionName, "times" | "int2float">;

const ARITIES = Object.fromEntries(
  Object.entries(REAL_FUNCTIONS)
    .filter(([name]) => name !== "times" && name !== "int2float")
    .map(([name]) => [name, name === "div" || name === "pow" ? 2 : 1]),
);

/** `z` is a function of `x`, or of the pair `x`, in real numbers. It is false where the function is undefined. */
export class KFloatFunction extends KConstraint {
  constructor(name: KFloatFunctionName, x: KExpression | Iterable<KExpression>, z: KExpression, ...extra: []) {
    const arity = option("KFloatFunction", "the function", ARITIES, name);
    const where = labelled("KFloatFunction", name);
    noMore(where, extra);
    const terms = listOf(numeric, where, "x", flattened([x]));
    if (terms.length !== arity) throw new RangeError(`${where}: it takes ${arity} operands, not ${terms.length}`);
    const isRounding = hasIntegerResult(name);
    const value = (isRounding ? operand : numeric)(where, "z", z);
    super(where, [terms, value], (translation) => {
      const ids = translation.reals(terms);
      const result = isRounding ? translation.integer(value) : translation.real(value);
      const applied = { kind: "realFunction", name, operands: ids, result } as const;
      return name === "div" ? conjunction([applied, realSum([1], [ids[1]], "!=")]) : applied;
    });
  }
}
