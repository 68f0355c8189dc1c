import { expect, test } from "vitest";
import { sitesIn } from "../../src/explain/sites.js";

function sites(text: string) {
  return sitesIn(text).map(({ start, end, variables, name }) =>
    [text.slice(start, end), variables.join(), name && text.slice(name.start, name.end)].filter(Boolean).join(" @ "),
  );
}

test.each([
  ["constraint a /\\ b;", ["a /\\ b"]],
  ['constraint :: "n" (a)', ['a @ "n"']],
  ['% constraint a;\n/* constraint b; */ output ["constraint \\(f(";", ")")); constraint c;"]; constraint d', ["d"]],
  ["predicate p() = let { constraint a; } in b; var bool: 'constraint';", []],
  ["constraint forall(i, j in S where i in T, k = i + j, _ in U, 'l m' in V)(a \\/ b)", ["a \\/ b @ i,j,'l m'"]],
  ["constraint forall(i in S)(a /\\ forall([b | j in T]))", ["a @ i", "b @ i,j"]],
  ["constraint forall([a, forall(i in S)(b),])", ["a", "b @ i"]],
  ["constraint forall(flags) /\\ forall([a] ++ [b])", ["forall(flags) /\\ forall([a] ++ [b])"]],
  ["constraint ∀(i ∈ S)(a) ∧ b", ["a @ i", "b"]],
  ["constraint forall(i in S)(a) /\\ b \\/ c", ["forall(i in S)(a) /\\ b \\/ c"]],
  ["constraint c <- forall(i in S)(a) /\\ b", ["c <- forall(i in S)(a) /\\ b"]],
  ["constraint not forall(i in S)(a)", ["not forall(i in S)(a)"]],
  ["constraint forall(i in S)(a) = b", ["forall(i in S)(a) = b"]],
  ["constraint forall(i in S)(a) :: domain = b", ["forall(i in S)(a) :: domain = b"]],
  ["constraint exists(i in S)(forall(j in T)(a))", ["exists(i in S)(forall(j in T)(a))"]],
  ["constraint forall(i in S)(a) /\\ let { int: k = 1 } in b -> c", ["a @ i", "let { int: k = 1 } in b -> c"]],
  ["constraint let { var int: t, constraint t > 0 } in forall(i in S)(a)", ["t > 0", "a @ i"]],
  ["constraint if p then a elseif forall(i in S)(q) then forall(j in T)(b) else c endif", ["a", "b @ j", "c"]],
  ["constraint redundant_constraint(forall(i in S)(a) :: domain)", ["a @ i"]],
  ['constraint :: "n" p(x) :: "first \\(k)" /\\ (a < b)', ['p(x) @ "first \\(k)"', 'a < b @ "n"']],
])("%s", (text, expected) => {
  expect(sites(text)).toEqual(expected);
});

test("a text that is cut short anywhere is left for the compiler to refuse", () => {
  const text = 'constraint :: "a\\(b)" let { constraint c } in forall(i in S)(if d then [e | f] :: g endif) /\\ h';
  for (let end = 0; end < text.length; end++)
    for (const site of sitesIn(text.slice(0, end))) expect(site.start).toBeLessThan(site.end);
});
