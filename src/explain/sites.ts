import { isIdentifier, itemsOf, type Piece, type Span, spanOf, splitAt } from "./syntax.js";

/** What surrounds an expression inside a constraint item. */
interface Surroundings {
  /** Where the item begins. */
  readonly item: number;
  /** The variables of the loops, outermost first. */
  readonly variables: readonly string[];
  /** The nearest name: a string literal, which may interpolate. */
  readonly name?: Span;
}

/** An expression that counts as one constraint in each round of the loops around it. */
export interface Site extends Span, Surroundings {}

/** Some pieces that must hold, and what they add to their surroundings. */
interface Part {
  readonly pieces: readonly Piece[];
  readonly variables?: readonly string[];
  readonly name?: Span;
}

const LOOSER_THAN_AND = new Set(["<->", "->", "<-", "\\/", "xor"]);
const WRAPPERS = new Set(["redundant_constraint", "implied_constraint", "symmetry_breaking_constraint"]);
const NAMING = new Set(["mzn_constraint_name", "mzn_expression_name"]);

/** The sites of a model's constraint items, in order. An item is taken apart only as far as it has loops or names. */
export function sitesIn(text: string): Site[] {
  return itemsOf(text).flatMap((item) => {
    const part = constraintOf(item);
    return part ? sitesOf(part, { item: item[0].start, variables: [] }) : [];
  });
}

function constraintOf(item: readonly Piece[]): Part | undefined {
  if (item.at(0)?.word !== "constraint") return undefined;
  return item.at(1)?.word === "::" ? { pieces: item.slice(3), name: item.at(2) } : { pieces: item.slice(1) };
}

function sitesOf({ pieces, variables = [], name }: Part, outer: Surroundings): Site[] {
  if (pieces.length === 0) return [];
  const around = {
    item: outer.item,
    variables: [...outer.variables.filter((variable) => !variables.includes(variable)), ...variables],
    name: name ?? outer.name,
  };
  const inner = partsOf(pieces).flatMap((part) => sitesOf(part, around));
  const isTelling = inner.some(
    (site) => site.name !== around.name || site.variables.join() !== around.variables.join(),
  );
  if (isTelling) return inner;
  return pieces.length === 1 && pieces[0].word === "(" ? inner : [{ ...spanOf(pieces), ...around }];
}

/** The parts of an expression that holds just when all of those that apply do. Any other has none. */
function partsOf(pieces: readonly Piece[]): Part[] {
  // The body of a `let` reaches as far as it can.
  const letAt = pieces.findIndex(({ word }) => word === "let");
  if (letAt === 0) return partsOfLet(pieces);
  const head = letAt < 0 ? pieces : pieces.slice(0, letAt);
  if (head.some(({ word }) => LOOSER_THAN_AND.has(word))) return [];
  const conjuncts = splitAt(head, "/\\");
  conjuncts.push(conjuncts.splice(-1)[0].concat(pieces.slice(head.length)));
  if (conjuncts.length > 1) return conjuncts.map((conjunct) => ({ pieces: conjunct }));
  const [annotated, ...annotations] = splitAt(pieces, "::");
  if (annotations.length === 0) return partsOfAtom(pieces);
  if (!isAtom(annotated) || !annotations.every(isAtom)) return [];
  return [{ pieces: annotated, name: annotations.map(nameIn).find((name) => name !== undefined) }];
}

function partsOfLet([, locals, , ...body]: readonly (Piece | undefined)[]): Part[] {
  const constraints = splitAt(locals?.inside ?? [], ";", ",").flatMap((item) => constraintOf(item) ?? []);
  return [...constraints, { pieces: body.filter((piece) => piece !== undefined) }];
}

/** Whether the pieces are one token or pair of brackets, with any arguments or subscripts. */
function isAtom(pieces: readonly Piece[]): boolean {
  const isSuffix = ({ word }: Piece): boolean => word === "(" || word === "[";
  return pieces.length > 0 && pieces[0].word !== "not" && pieces.slice(1).every(isSuffix);
}

function nameIn(annotation: readonly Piece[]): Span | undefined {
  const name = NAMING.has(annotation[0].word) ? (annotation.at(1)?.inside ?? []) : annotation;
  return name.length === 1 && name[0].word === '"' ? name[0] : undefined;
}

function partsOfAtom(pieces: readonly Piece[]): Part[] {
  const [first, second, third] = pieces;
  const shape = pieces.map(({ word }) => word).join(" ");
  if (shape === "(") return [{ pieces: first.inside }];
  if (shape === "if") return branchesOf(first.inside);
  if (shape === "forall ( (") return [{ pieces: third.inside, variables: variablesOf(second.inside) }];
  if (shape === "forall (") return second.inside.length === 1 ? elementsOf(second.inside[0]) : [];
  return WRAPPERS.has(first.word) && shape === `${first.word} (` ? [{ pieces: second.inside }] : [];
}

function branchesOf(inside: readonly Piece[]): Part[] {
  const cases = splitAt(inside, "elseif").flatMap((run) => splitAt(run, "then", "else").slice(1));
  return cases.map((pieces) => ({ pieces }));
}

function elementsOf({ word, inside }: Piece): Part[] {
  if (word !== "[" || inside.some((piece) => piece.word === ":")) return [];
  const sides = splitAt(inside, "|");
  if (sides.length === 1) return splitAt(inside, ",").map((pieces) => ({ pieces }));
  return sides.length === 2 ? [{ pieces: sides[0], variables: variablesOf(sides[1]) }] : [];
}

/** The variables that generators run through. One that is only given a value follows from the others. */
function variablesOf(generators: readonly Piece[]): string[] {
  const names = splitAt(generators, ",").flatMap((run) =>
    run.length > 0 && isIdentifier(run[0]) && (run.length === 1 || run[1].word === "in") ? [run[0].word] : [],
  );
  return [...new Set(names)];
}
