// The `mzn_path` annotations of `minizinc --keep-paths`: the compiler's stack, outermost first, when it wrote an item.

export interface Frame {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly lastLine: number;
  readonly lastColumn: number;
  /** Such as `ca|forall`, `bin|'<='` or `m=2`. */
  readonly kind: string;
}

/** A round of one of the user's constraints. */
export interface Origin {
  readonly item: Frame;
  readonly frame: Frame;
  readonly bindings: readonly (readonly [variable: string, value: string])[];
}

const FRAME = /(.*?)\|(\d+)\|(\d+)\|(\d+)\|(\d+)\|(.*?);/gy;
const BINDING = /^([^|=]+)=(.*)$/;
/** The frames that hold just when all of their parts that apply do. */
const CONJUNCTIVE = /^(ca\|(\\\d+@)?forall|ac|al|ite|l|bin\|'\/\\')$/;

/** The body of the innermost loop that is outside all disjunctions and calls, or else the whole item. */
export function originOf(path: string): Origin | undefined {
  const frames = [...path.matchAll(FRAME)].map(([, file, ...fields]): Frame => {
    const [line, column, lastLine, lastColumn] = fields.map(Number);
    return { file, line, column, lastLine, lastColumn, kind: fields[4] };
  });
  if (frames.length === 0) return undefined;
  const [item] = frames;
  const bindings: [string, string][] = [];
  let frame = item;
  for (const [depth, { kind }] of frames.entries()) {
    const binding = BINDING.exec(kind);
    if (binding) {
      bindings.push([binding[1], binding[2]]);
      frame = frames.at(depth + 1) ?? frame;
    } else if (!CONJUNCTIVE.test(kind)) break;
  }
  return { item, frame, bindings };
}
