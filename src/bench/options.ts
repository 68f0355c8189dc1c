export type CheckChoice = "last" | "all" | "none";

/** The flags of `kalis-ts bench`. */
export interface BenchOptions {
  readonly solver: readonly string[];
  readonly time: number;
  readonly jobs?: number;
  readonly out: string;
  readonly only?: string;
  readonly check: CheckChoice;
  readonly checker?: string;
  readonly wholeSeconds?: boolean;
  readonly slurm?: boolean;
  readonly sbatch?: string;
}

export interface Host {
  /** The folder that holds `bin` and `dist`. */
  readonly packageRoot: string;
  readonly print: (text: string) => void;
  readonly log: (line: string) => void;
}
