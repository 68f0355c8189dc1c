import {
  Chart,
  type ChartDataset,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  type Point,
  PointElement,
  Tooltip,
} from "chart.js";

Chart.register(Filler, LinearScale, LineController, LineElement, PointElement, Tooltip);

const EARLY_SHARE = 0.2;

function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

function steps(label: string, name: string): ChartDataset<"line", Point[]> {
  const paint = (): string => colour(name);
  return { label, data: [], stepped: true, borderColor: paint, backgroundColor: paint, borderWidth: 2, pointRadius: 0 };
}

/** The first solutions are often far off, and would flatten the rest. So the start of the run may leave the plot. */
function rangeOf(lines: readonly Point[][]): { min?: number; max?: number } {
  const start = EARLY_SHARE * (lines[0].at(-1)?.x ?? 0);
  const values = lines
    .flatMap((line) => line.filter((_, place) => (line.at(place + 1)?.x ?? Infinity) > start))
    .map(({ y }) => y ?? 0);
  const min = values.reduce((a, b) => Math.min(a, b), Infinity);
  const max = values.reduce((a, b) => Math.max(a, b), -Infinity);
  const margin = (max - min) / 5;
  return margin > 0 ? { min: min - margin, max: max + margin } : { min: undefined, max: undefined };
}

/** The objective and its bound against time, with the gap between them shaded. */
export class Plot {
  private readonly chart: Chart<"line", Point[]>;

  constructor(canvas: HTMLCanvasElement) {
    const axis = { grid: { color: () => colour("line") }, ticks: { color: () => colour("faint"), maxTicksLimit: 7 } };
    this.chart = new Chart<"line", Point[]>(canvas, {
      type: "line",
      data: {
        datasets: [
          { ...steps("Objective", "accent"), fill: { target: 1, above: "#8882", below: "#8882" } },
          steps("Bound", "bound"),
        ],
      },
      options: {
        animation: false,
        maintainAspectRatio: false,
        interaction: { mode: "nearest", intersect: false },
        scales: {
          x: {
            ...axis,
            type: "linear",
            min: 0,
            bounds: "data",
            title: { display: true, text: "seconds", color: colour("faint") },
          },
          y: { ...axis, type: "linear", ticks: { ...axis.ticks, includeBounds: false } },
        },
      },
    });
  }

  clear(): void {
    for (const dataset of this.chart.data.datasets) dataset.data = [];
    this.chart.update();
  }

  /** A value that has not changed only lengthens its line. Call `draw` to show it. */
  add(x: number, objective: number | undefined, bound: number | undefined): void {
    // Until there is a solution, the bound is often too far off to plot.
    if (objective === undefined) return;
    [objective, bound].forEach((y, place) => {
      const { data } = this.chart.data.datasets[place];
      if (y === undefined || !Number.isFinite(y)) return;
      if (data.at(-1)?.y === y && data.at(-2)?.y === y) data.pop();
      data.push({ x, y });
    });
  }

  draw(): void {
    Object.assign(this.chart.options.scales?.y ?? {}, rangeOf(this.chart.data.datasets.map(({ data }) => data)));
    this.chart.update();
  }
}
