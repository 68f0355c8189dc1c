// The script of report.html.
import { type Report, sentencesOn, STANDING_COLUMNS } from "../report/report.js";
import { element, section, sortableTable } from "./elements.js";
import { drawCactus, drawObjectives } from "./plots.js";

const SCORING =
  "On each instance, each pair of solvers plays for one point, and the better answer takes it. In the complete score a " +
  "proof makes an answer better, and equal answers share the point by time. In the incomplete one, equal objectives get " +
  "half each. The area is the time spent with no solution, a poor one or no proof: less is better.";

const RUN_COLUMNS = [
  ...(["problem", "instance", "solver", "status", "objective", "bound", "gap", "seconds"] as const),
  ...(["complete", "incomplete", "area", "check", "ending", "note"] as const),
];

function summary({ ranking, rows, timeLimit }: Report): string {
  const missing = rows.filter(({ status }) => status === "missing").length;
  const size = `Solvers: ${ranking.length}. Instances: ${rows.length / ranking.length}. Time limit: ${timeLimit} s.`;
  return missing === 0 ? size : `${size} Runs that are missing: ${missing}; their instances are not scored.`;
}

function show(report: Report): void {
  const flags = report.flags.map((flag) => element("li", flag));
  const cactus = section("cactus", "Instances finished against time");
  const objectives = section("objectives", "Objective against time");
  document.body.append(
    element("h1", "Solver competition"),
    element("p", summary(report)),
    Object.assign(element("p", sentencesOn(report.circumstances).join(" ")), { id: "circumstances" }),
    section("ranking", "Ranking", sortableTable(STANDING_COLUMNS, report.ranking), element("p", SCORING)),
    ...(flags.length === 0 ? [] : [section("flags", "Flagged runs", element("ul", ...flags))]),
    cactus,
    objectives,
    section("runs", "Runs", sortableTable(RUN_COLUMNS, report.rows)),
  );
  drawCactus(cactus, report);
  drawObjectives(objectives, report);
}

show(JSON.parse(document.getElementById("report")?.textContent ?? "") as Report);
