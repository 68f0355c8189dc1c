import type { Source } from "../flatzinc/errors.js";
import type { OutputItem } from "../flatzinc/output.js";
import { Program } from "../flatzinc/program.js";
import { readInto } from "../flatzinc/read.js";
import { isArray, type ScalarVariable, type StringValue, tagged, type Value } from "../flatzinc/values.js";
import type { VarId } from "../model/constraint.js";
import { clause } from "../model/shorthand.js";
import type { Steps } from "../model/steps.js";
import { nameFrom } from "./names.js";
import type { ModelText } from "./rewriting.js";
import { lineageOf, type Subject } from "./subject.js";

/** One round of a site. */
interface Round {
  readonly isOn: VarId;
  readonly site: number;
  readonly name: string;
  /** The values of the loop variables, one on each line. */
  readonly values: string;
}

/** A rewritten model as the compiler gives it, with an item of kalis_explain.mzn for each switch. */
class SwitchedProgram extends Program {
  readonly rounds: Round[] = [];

  override constraint(name: string, args: readonly Value[], annotations: readonly Value[], offset: number): void {
    if (name !== "kalis_explain_switch") {
      super.constraint(name, args, annotations, offset);
      return;
    }
    const [isOn, site, label, values] = args as [ScalarVariable | boolean, number, StringValue, StringValue];
    const variable = typeof isOn === "boolean" ? this.model.constant(Number(isOn)) : isOn.id;
    this.rounds.push({ isOn: variable, site, name: label.text, values: values.text });
  }

  /** A loop over variables shows them by the compiler's names, which become the user's where the output has those. */
  inUsersTerms(shown: string): string {
    return shown.replace(/\w+/g, (word) => {
      const name = nameFrom(word);
      if (name === word) return word;
      const variable = this.lookUpOrAtom(name);
      const names = this.outputs.flatMap((output) => elementName(output, variable) ?? []);
      return names.at(0) ?? word;
    });
  }
}

function elementName({ name, value, indexSets = [] }: OutputItem, variable: Value): string | undefined {
  let place = isArray(value) ? value.findIndex((element) => tagged(element) === variable) : -1;
  if (place < 0) return undefined;
  const indices = indexSets.toReversed().map((indexSet) => {
    const [first, last] = indexSet.split("..").map(Number);
    const index = first + (place % (last - first + 1));
    place = Math.floor(place / (last - first + 1));
    return index;
  });
  return `${name}[${indices.reverse().join(",")}]`;
}

export function* compiledSubject(flatZinc: Source, text: ModelText, tolerance: number): Steps<Subject> {
  const program = yield* readInto(flatZinc, (source) => new SwitchedProgram(source, tolerance));
  const { model, outputs } = program;
  for (const assumed of program.directives.assumptions) model.constraints.push(clause([assumed]));
  const rounds = program.rounds.toSorted((a, b) => a.site - b.site);
  const valuesOf = ({ site, values }: Round): string[] => values.split("\n", text.sites[site].variables.length);
  return {
    model,
    outputs,
    switches: rounds.map(({ isOn }) => isOn),
    lineage: (place) => {
      const { file, item } = text.sites[rounds[place].site];
      return lineageOf(`${file.name}:${item}`, valuesOf(rounds[place]));
    },
    describe: (places) =>
      places.map((place) => {
        const round = rounds[place];
        const values = valuesOf(round).map((value) => program.inUsersTerms(value));
        return text.constraintAt(round.site, program.inUsersTerms(round.name), values);
      }),
    isFalse: (place) => model.domains[rounds[place].isOn][1] === 0,
  };
}
