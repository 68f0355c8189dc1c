// Draws the instances that each solver of a competition had finished, against time, as an SVG for light and dark pages.
import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";

const USAGE = "usage: node scripts/plot-race.js RUNS.csv TIME_LIMIT ['SOLVER FLAGS=Label'...] > race.svg";
const COLUMNS = ["solver", "status", "seconds"];
/** The background is the page's, so each of these has a contrast of four to one with white and with near-black. */
const COLOURS = ["#2478e0", "#c85a10", "#118a5e", "#b455a8"];
const INK = "#747b85";
/** Lines differ in more than colour. */
const DASHES = ["none", "7 3", "2 3", "9 3 2 3", "14 4"];
const FINISHED = ["optimal", "satisfied", "unsatisfiable", "unbounded"];
const [LEFT, RIGHT, TOP, BOTTOM, HEIGHT] = [34, 440, 34, 220, 262];
const LINE_HEIGHT = 17;
const LETTER_WIDTH = 7.6;

function stop(message) {
  console.error(message);
  process.exit(1);
}

/** The rows of a `runs.csv` that `kalis-ts bench` wrote, or of any table with these three of its columns. */
function readRuns(path) {
  try {
    const bytes = readFileSync(path);
    const rows = parse(bytes, {
      columns: (names) => names.map((name) => name.toLowerCase()),
      bom: true,
      delimiter: /[,;\t]/.exec(bytes.toString("latin1"))?.[0],
      record_delimiter: ["\r\n", "\n", "\r"],
      trim: true,
      skip_empty_lines: true,
      skip_records_with_empty_values: true,
    });
    if (rows.length > 0 && COLUMNS.every((column) => column in rows[0])) return rows;
  } catch (error) {
    stop(`${path}: ${error.message}`);
  }
  return stop(`${path}: expected rows with the columns ${COLUMNS.join(", ")}`);
}

/** A line for each solver, with the times of the runs that it finished. */
function linesOf(rows, timeLimit, renamings) {
  const solvers = [...new Set(rows.map(({ solver }) => solver))];
  const renames = (renaming, solver) => renaming.startsWith(`${solver}=`);
  const stray = renamings.find((renaming) => !solvers.some((solver) => renames(renaming, solver)));
  if (stray !== undefined) stop(`${stray} names none of the solvers: ${solvers.join(", ")}`);
  if (rows.some(({ status }) => status === "missing")) stop("Some runs are missing: finish the competition first.");
  const counts = solvers.map((solver) => rows.filter((row) => row.solver === solver).length);
  if (new Set(counts).size > 1)
    stop(
      `The solvers have different numbers of runs: ${solvers.map((name, place) => `"${name}" ${counts[place]}`).join(", ")}`,
    );
  const finished = rows.filter(({ status }) => FINISHED.includes(status));
  const untimed = finished.find(({ seconds }) => seconds === "" || !(seconds >= 0));
  if (untimed) stop(`Row ${rows.indexOf(untimed) + 2}: "${untimed.seconds}" is not a number of seconds`);
  return solvers.map((solver, place) => ({
    label: renamings.find((renaming) => renames(renaming, solver))?.slice(solver.length + 1) ?? solver,
    colour: COLOURS[place % COLOURS.length],
    dashes: DASHES[place % DASHES.length],
    times: finished
      .filter((row) => row.solver === solver)
      .map(({ seconds }) => Math.min(seconds, timeLimit))
      .sort((a, b) => a - b),
  }));
}

const escaped = (words) => words.replace(/\p{Cc}/gu, " ").replace(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
const tenths = (value) => Math.round(10 * value) / 10;

function text(x, y, words, anchor, colour = INK) {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}" fill="${colour}">${escaped(String(words))}</text>`;
}

/** 1, 2 and 5 times the powers of ten, within a range. */
function roundNumbers(least, most) {
  const numbers = Array.from({ length: 30 }, (_, step) => Number(`${[1, 2, 5][step % 3]}e${Math.floor(step / 3) - 3}`));
  return numbers.filter((number) => number >= least && number <= most);
}

/** Time runs on a logarithmic axis, from before the first run ended. */
function axesFor(lines, timeLimit) {
  const soonest = Math.min(timeLimit / 2, ...lines.map(({ times }) => times[0] ?? Infinity));
  const start = roundNumbers(0, soonest).at(-1) ?? 0.001;
  const most = Math.max(1, ...lines.map(({ times }) => times.length));
  const [unit] = roundNumbers(Math.max(1, most / 6), Infinity);
  const units = Math.ceil(most / unit);
  const times = roundNumbers(start, timeLimit);
  return {
    xOf: (seconds) =>
      tenths(LEFT + ((RIGHT - LEFT) * Math.log(Math.max(1, seconds / start))) / Math.log(timeLimit / start)),
    yOf: (count) => tenths(BOTTOM - ((BOTTOM - TOP) * count) / (units * unit)),
    times: times.length > 10 ? times.filter((time) => Number.isInteger(Math.log10(time))) : times,
    counts: Array.from({ length: units + 1 }, (_, step) => step * unit),
  };
}

function drawAxes({ xOf, yOf, times, counts }) {
  return [
    `<path d="${counts.map((count) => `M${LEFT} ${yOf(count)}H${RIGHT}`).join("")}" stroke="${INK}" opacity="0.3"/>`,
    ...counts.map((count) => text(LEFT - 6, tenths(yOf(count) + 4), count, "end")),
    ...times.map((time) => text(xOf(time), BOTTOM + LINE_HEIGHT, time, "middle")),
    text((LEFT + RIGHT) / 2, HEIGHT - 6, "seconds", "middle"),
  ];
}

/** Each label stands at the end of its line, or as near below that as the others let it. */
function drawLines(lines, { xOf, yOf }) {
  let labelY = -Infinity;
  return lines
    .toSorted((a, b) => b.times.length - a.times.length)
    .flatMap(({ label, colour, dashes, times }) => {
      const steps = times.map((time, place) => `H${xOf(time)}V${yOf(place + 1)}`).join("");
      labelY = tenths(Math.max(yOf(times.length) + 4, labelY + LINE_HEIGHT));
      return [
        `<path d="M${LEFT} ${BOTTOM}${steps}H${RIGHT}" fill="none" stroke="${colour}" stroke-width="2" stroke-dasharray="${dashes}"/>`,
        text(RIGHT + 8, labelY, `${times.length} ${label}`, "start", colour),
      ];
    });
}

const [path, limit, ...renamings] = process.argv.slice(2);
const timeLimit = Number(limit);
if (!(timeLimit > 0)) stop(USAGE);
const rows = readRuns(path);
const lines = linesOf(rows, timeLimit, renamings);
const axes = axesFor(lines, timeLimit);
const title = `Instances finished, of ${rows.length / lines.length}`;
const summary = `${title}, in ${timeLimit} s: ${lines.map(({ label, times }) => `${label} ${times.length}`).join(", ")}`;
const width = Math.ceil(RIGHT + 36 + LETTER_WIDTH * Math.max(...lines.map(({ label }) => label.length)));
console.log(
  [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${HEIGHT}" viewBox="0 0 ${width} ${HEIGHT}" role="img" font-family="system-ui, sans-serif" font-size="13">`,
    `<title>${escaped(summary)}</title>`,
    text(LEFT, LINE_HEIGHT, title, "start"),
    ...drawAxes(axes),
    ...drawLines(lines, axes),
    "</svg>",
  ].join("\n"),
);
