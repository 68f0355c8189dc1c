import { type Call, expressionOf } from "../../src/flatzinc/write/expressions.js";
import type { Control } from "../../src/flatzinc/write/scribe.js";
import { FlatZincWriter } from "../../src/flatzinc/write/writer.js";
import { Model } from "../../src/model/model.js";

/** Names each algorithm exactly, so that reading it back tries them all. */
class ExactWriter extends FlatZincWriter {
  protected override readonly annotations = {
    value: "kalis_forward_checking",
    bounds: "bounds",
    domain: "domain",
    pairs: "kalis_arc_consistency",
    ac3: "kalis_ac3",
    ac2001: "kalis_ac2001",
    cardinality: "kalis_using_gcc",
  };
}

class DefinitionWriter extends FlatZincWriter {
  override write([name, ...args]: Call, control?: Control) {
    const connective = control
      ? `${this.boolean(control.literal).text} ${control.form === "reif" ? "<->" : "->"} `
      : "";
    this.items.push(
      `constraint ${connective}my_${name}(${args.map((argument) => expressionOf(argument).text).join(", ")});`,
    );
  }
}

/**
 * An integer model as FlatZinc. As "minizinc", each predicate is prefixed with `my_`, for
 * definitions.mzn to define, and the search is left to the solver.
 */
export function writeModel(model: Model, dialect: "flatzinc" | "minizinc" = "flatzinc") {
  const objectives = model.objective ? [model.objective] : [];
  const shown = new Set([...model.outputs, ...objectives.map(({ variable }) => variable)]);
  const outputs = [...shown].map((id) => ({ name: `x${id}`, variables: [id], sizes: [], isBoolean: false }));
  if (dialect === "flatzinc") return new ExactWriter(model, outputs).text(objectives);
  return new DefinitionWriter(Object.assign(Model.copyOf(model), { search: [] }), outputs).text(objectives);
}
