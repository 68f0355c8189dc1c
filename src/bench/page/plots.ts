import {
  Chart,
  type ChartDataset,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  type Point,
  PointElement,
  Tooltip,
} from "chart.js";
import { isFinished, type Report, type Row } from "../report/report.js";
import { element } from "./elements.js";

Chart.register(LineController, LineElement, PointElement, LinearScale, Legend, Tooltip);

/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const DASHES = [[], [8, 4], [2, 3]];

type StepChart = Chart<"line", Point[]>;

/** A line that holds its last value until `end`. The solver's rank gives its look, the same in every plot. */
function steps(label: string, rank: number, points: readonly Point[], end: number): ChartDataset<"line", Point[]> {
  const colour = COLOURS[rank % COLOURS.length];
  return {
    label,
    data: [...points, ...points.slice(-1).map(({ x, y }) => ({ x: Math.max(x ?? 0, end), y }))],
    stepped: true,
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: 2,
    borderDash: DASHES[Math.floor(rank / COLOURS.length) % DASHES.length],
    pointRadius: ({ dataIndex }) => (dataIndex < points.length ? 2.5 : 0),
  };
}

/** The parent must be in the document, since the chart takes its size from it. */
function stepChart(parent: HTMLElement, quantity: string): StepChart {
  const canvas = Object.assign(element("canvas"), { role: "img", ariaLabel: `${quantity} against seconds` });
  parent.append(element("figure", canvas));
  return new Chart<"line", Point[]>(canvas, {
    type: "line",
    data: { datasets: [] },
    options: {
      animation: false,
      maintainAspectRatio: false,
      interaction: { mode: "nearest", intersect: false },
      scales: {
        x: { type: "linear", min: 0, title: { display: true, text: "seconds" } },
        y: { type: "linear", grace: "3%", title: { display: true, text: quantity } },
      },
    },
  });
}

export function drawCactus(parent: HTMLElement, { ranking, rows, timeLimit }: Report): void {
  const chart = stepChart(parent, "instances finished");
  chart.data.datasets = ranking.map(({ solver }, rank) => {
    const times = rows
      .filter((row) => row.solver === solver && isFinished(row))
      .map(({ seconds = 0 }) => Math.min(seconds, timeLimit));
    return steps(
      solver,
      rank,
      [0, ...times.sort((a, b) => a - b)].map((x, y) => ({ x, y })),
      timeLimit,
    );
  });
  Object.assign(chart.options.scales?.y ?? {}, { min: 0, ticks: { precision: 0 } });
  chart.update();
}

/** One plot, and a list that chooses its instance: a competition has too many to draw at once. */
export function drawObjectives(parent: HTMLElement, { ranking, rows, timeLimit }: Report): void {
  const titleOf = (row: Row): string => `${row.problem}/${row.instance} (${String(row.method)})`;
  const plotted = rows.filter(({ objective }) => objective !== undefined);
  if (plotted.length === 0) {
    parent.append(element("p", "No run has an objective."));
    return;
  }
  const titles = [...new Set(plotted.map(titleOf))];
  const choice = element("select", ...titles.map((title) => element("option", title)));
  parent.append(element("label", "Instance ", choice));
  const chart = stepChart(parent, "objective");
  const draw = (): void => {
    chart.data.datasets = plotted
      .filter((row) => titleOf(row) === titles[choice.selectedIndex])
      .map((row) => {
        const points = row.steps.map(({ seconds, objective = NaN }) => ({ x: seconds, y: objective }));
        const rank = ranking.findIndex(({ solver }) => solver === row.solver);
        return steps(`${row.solver} (${row.status})`, rank, points, Math.min(row.seconds ?? 0, timeLimit));
      });
    chart.update();
  };
  choice.addEventListener("change", draw);
  draw();
}
