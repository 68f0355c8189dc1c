// What `kalis-ts explain --json` prints.

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly text: string;
}

export interface UserConstraint extends Place {
  readonly name: string | null;
  /** The values of the loop variables around it, as MiniZinc shows them. */
  readonly bindings: Readonly<Record<string, string>>;
}

export interface Conflict {
  /** Whether it is known that the rest hold together when any one is dropped. */
  readonly minimal: boolean;
  /** They cannot all hold within the declarations. There are none if the declarations alone cannot. */
  readonly constraints: readonly UserConstraint[];
  /** Present if it took no search: the compiler itself found the contradiction. */
  readonly foundByCompiler?: true;
  /** Where the compiler found the declarations to be contradictory. */
  readonly declaration?: Place;
}

export interface RepairReport {
  /** Whether it is known that dropping fewer will not do. */
  readonly minimal: boolean;
  readonly constraints: readonly UserConstraint[];
  /** A solution without them, as assignments. */
  readonly solution: string;
}

export interface Report {
  readonly status: "unsatisfiable" | "satisfiable" | "unknown";
  readonly conflicts: readonly Conflict[];
  /** If all conflicts were asked for: whether there is known to be no other. */
  readonly complete?: boolean;
  /** If a repair was asked for: the smallest that was found, or null. */
  readonly repair?: RepairReport | null;
}
