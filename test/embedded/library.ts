import { createRequire } from "node:module";

/** The built library, whose workers exist only as bundles. Node loads it, so that Vitest does not transform it. */
export const library: typeof import("../../src/index.js") = createRequire(import.meta.url)("kalis-ts");

/** Finds 21 at once, and then cannot prove that nothing is less. The offsets hide the all-different from presolve. */
export const ENDLESS = `array[1..21] of var 1..60: p; var 1..30: top;
constraint forall(i in 1..21)(p[i] - i in 1..top);
constraint forall(i, j in 1..21 where i < j)(p[i] - i != p[j] - j);
solve minimize top;`;
