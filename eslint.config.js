import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import ts from "typescript-eslint";

/** The folders of src that each one may import from. */
const LAYERS = {
  model: [],
  engine: [],
  propagators: ["engine", "model"],
  presolve: ["model"],
  lp: ["propagators", "engine", "model"],
  posting: ["lp", "presolve", "propagators", "engine", "model"],
  search: ["lp", "propagators", "engine", "model"],
  audit: ["search", "posting", "lp", "presolve", "engine", "model"],
  solver: ["audit", "search", "posting", "lp", "presolve", "engine", "model"],
  questions: ["solver", "audit", "search", "posting", "engine", "model"],
  goals: ["questions", "solver", "audit", "search", "model"],
  flatzinc: ["goals", "questions", "solver", "audit", "model"],
  explain: ["flatzinc", "questions", "solver", "audit", "model"],
  kalis: ["flatzinc", "goals", "questions", "solver", "model"],
  threads: ["solver", "model"],
  system: [],
  minizinc: ["system"],
  embedded: ["minizinc", "threads", "explain", "flatzinc", "solver", "model"],
  bench: ["minizinc", "system"],
  cli: ["bench", "minizinc", "system", "explain", "flatzinc", "threads", "solver", "model"],
};

/** The rest must also run in a browser. */
const MAY_USE_NODE = ["threads", "minizinc", "embedded", "system", "bench", "cli"];

function importRules([layer, allowed]) {
  const forbidden = Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join("|")})/`, message: `${layer} may import only from: ${allowed.join(", ")}` },
  ];
  const usesNode = MAY_USE_NODE.includes(layer);
  if (!usesNode) patterns.push({ regex: "^node:", message: `${layer} must run in a browser` });
  return {
    files: [`src/${layer}/**/*.ts`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": usesNode ? "off" : ["error", "process", "Buffer"],
    },
  };
}

export default defineConfig(
  { ignores: ["dist", "src/flatzinc/generated/parser.js"] },
  js.configs.recommended,
  { files: ["**/*.ts"], extends: [ts.configs.strict] },
  {
    files: ["src/**/*.ts"],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/resolver-next": [createNodeResolver({ extensionAlias: { ".js": [".ts", ".js"] } })],
    },
    rules: {
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      // Enums name the offsets and codes inside typed arrays, so they mix with numbers by design.
      "@typescript-eslint/no-unsafe-enum-comparison": "off",
      "@typescript-eslint/no-unsafe-enum-assignment": "off",
    },
  },
  {
    files: ["**/*.js", "**/*.cjs"],
    languageOptions: {
      globals: {
        console: "readonly",
        process: "readonly",
        performance: "readonly",
        URL: "readonly",
        __dirname: "readonly",
        setInterval: "readonly",
        clearInterval: "readonly",
      },
    },
  },
  ...Object.entries(LAYERS).map(importRules),
);
