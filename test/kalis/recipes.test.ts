import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import ts from "typescript";
import { beforeAll, describe, expect, test } from "vitest";
import { lacks, ROOT, Sandbox } from "../support/run.js";

const RECIPES = [
  ["roster", /^([.DN]{14}\n){8}Wishes refused: 7\b/],
  ["delivery-round", /^(Stop \d+ at \d+\n){13}Driving: 218 minutes/],
  ["schedule", /^(Starts:( \d+){3}\n){6}All done after 28 hours/],
] as const;

const PAGE = readFileSync(join(ROOT, "docs/library.md"), "utf8");
const pathOf = (name: string) => join(ROOT, "examples", name);

test.each(RECIPES)("%s is as the manual shows it, and finds the optimum", async (name, pattern) => {
  expect(PAGE).toContain(`\`\`\`typescript\n${readFileSync(pathOf(`${name}.ts`), "utf8")}\`\`\``);
  const { stdout } = await execa("tsx", [pathOf(`${name}.ts`)], { cwd: ROOT, preferLocal: true });
  expect([stdout, stdout]).toEqual([expect.stringMatching(pattern), expect.stringMatching(/\(optimal\)$/)]);
});

describe.skipIf(lacks("minizinc"))("the twin in MiniZinc", () => {
  const box = new Sandbox();
  beforeAll(() => box.kalis(["register"]));

  test.each(RECIPES)("of %s proves the same optimum", async (name, pattern) => {
    const { stdout } = await box.minizinc([pathOf(`${name}.mzn`)]);
    expect([stdout, stdout]).toEqual([expect.stringMatching(pattern), expect.stringMatching(/==========\n$/)]);
  });
});

describe("the published types", () => {
  const guide = join(ROOT, "examples", "guide.ts");
  const options = {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: [],
    skipDefaultLibCheck: true,
  };
  let program: ts.Program;
  beforeAll(() => {
    const host = ts.createCompilerHost(options);
    const code = [...PAGE.matchAll(/```ts\n([^]*?)```/g)].map(([, block]) => block).join("\n");
    host.readFile = (path) => (path === guide ? code : ts.sys.readFile(path));
    program = ts.createProgram([guide, ...RECIPES.map(([name]) => pathOf(`${name}.ts`))], options, host);
  });

  test("accept the recipes and the manual's code under strict", () => {
    const faults = ts.getPreEmitDiagnostics(program);
    expect(
      faults.map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`),
    ).toEqual([]);
  });

  test("have a doc comment for every exported name", () => {
    const checker = program.getTypeChecker();
    const imported = program.getSourceFile(guide)?.statements.find(ts.isImportDeclaration) ?? expect.unreachable();
    const exported = checker.getExportsOfModule(
      checker.getSymbolAtLocation(imported.moduleSpecifier) ?? expect.unreachable(),
    );
    const bare = exported.filter(
      (name) => checker.getAliasedSymbol(name).getDocumentationComment(checker).length === 0,
    );
    expect([exported.length > 100, bare.map(({ name }) => name)]).toEqual([true, []]);
  });
});
