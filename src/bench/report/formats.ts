import { join } from "node:path";
import Table from "cli-table3";
import { stringify } from "csv-stringify/sync";
import { readTextFile } from "../../system/text-files.js";
import { type Report, ROW_COLUMNS, sentencesOn, shown, STANDING_COLUMNS } from "./report.js";

/** Names and solvers' messages must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

export function terminalText({ circumstances, ranking, flags }: Report): string {
  const table = new Table({
    head: [...STANDING_COLUMNS],
    colAligns: STANDING_COLUMNS.map((column) => (column === "solver" || column === "version" ? "left" : "right")),
    style: { head: [], border: [], compact: true },
  });
  for (const standing of ranking)
    table.push(STANDING_COLUMNS.map((column) => printable(shown(column, standing[column]))));
  const lines = [...sentencesOn(circumstances), ...flags.map((flag) => `! ${flag}`)];
  return [table.toString(), ...lines.map(printable), ""].join("\n");
}

/** A spreadsheet reads it as UTF-8, and takes no name for a formula. Negative numbers stay numbers. */
function csvText(records: readonly object[], columns: readonly string[]): string {
  const asText = (text: string): string => text.replace(/^(?=[\t\r]|\s*[=+\-@＝＋－＠])/, "'");
  return stringify([...records], {
    columns: [...columns],
    header: true,
    bom: true,
    quoted_match: /[;\t\r]/,
    cast: { string: asText },
  });
}

function pageText(report: Report, packageRoot: string): string {
  const asset = (name: string): string => readTextFile(join(packageRoot, "dist", name));
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Solver competition</title>
<style>${asset("report-style.css")}</style>
</head>
<body>
<noscript>This report needs JavaScript. The same figures are in scores.csv and runs.csv.</noscript>
<script id="report" type="application/json">${JSON.stringify(report).replaceAll("<", "\\u003c")}</script>
<script>${asset("report-page.js")}</script>
</body>
</html>
`;
}

/** The report's files by name. */
export function reportFiles(report: Report, packageRoot: string): Record<string, string> {
  return {
    "report.html": pageText(report, packageRoot),
    "report.json": `${JSON.stringify(report, null, 2)}\n`,
    "scores.csv": csvText(report.ranking, STANDING_COLUMNS),
    "runs.csv": csvText(report.rows, ROW_COLUMNS),
  };
}
