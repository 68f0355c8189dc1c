import type { Launcher } from "../../solver/team.js";
import type { Collar } from "../leash.js";
import type { Report, Sources } from "../protocol.js";
import type { Compilation } from "./compilation.js";

/** What a job has of the world outside. */
export interface Caller {
  readonly send: (report: Report) => void;
  readonly collar: Collar;
  readonly launcher?: Launcher;
  /** Readies a new instance of the compiler. */
  readonly prepare: (sources: Sources) => Promise<Compilation>;
}
