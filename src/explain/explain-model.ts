import { Source } from "../flatzinc/errors.js";
import { compiledSubject } from "./compiled-subject.js";
import { type ExplainOptions, Investigation, SATISFIABLE, UNKNOWN } from "./investigation.js";
import type { Conflict, RepairReport, Report } from "./report.js";
import { ModelText, type Texts, type Treatment } from "./rewriting.js";
import { inSourceOrder, type Subject } from "./subject.js";

export interface Compilation {
  /** It is absent if the compiler failed or was stopped. */
  readonly flatZinc?: string;
  /** The compiler's standard error. */
  readonly messages: string;
  /** Turns the FlatZinc assignments of a solution into the model's own terms. */
  readonly show?: (assignments: string) => Promise<string>;
}

/** Compiles the model and its data for this solver, with these texts in place of its own files. */
export type Compiler = (texts: Texts) => Promise<Compilation>;

/** The model does not compile as it is written. The message is the compiler's. */
export class CompilationError extends Error {
  override readonly name = "CompilationError";
}

interface Compiled extends Compilation {
  readonly source: Source;
  readonly texts: Texts;
}

/** Says why a MiniZinc model has no solution. `texts` has its own files, the model first, and no data files. */
export function explainModel(texts: Texts, compile: Compiler, options: ExplainOptions = {}): Promise<Report> {
  return new ModelExplainer(texts, compile, options).explain();
}

/**
 * A site is fixed if it cannot be compiled under a switch: it has no reified form, or the compiler needs the bounds
 * that it gives. Such a site is tried by compiling the model without it, and counts as one constraint in all its rounds.
 */
class ModelExplainer {
  private readonly text: ModelText;
  private readonly investigation: Investigation;
  private readonly fixed = new Set<number>();

  constructor(
    private readonly texts: Texts,
    private readonly compiler: Compiler,
    private readonly options: ExplainOptions,
  ) {
    this.text = new ModelText(texts);
    this.investigation = new Investigation(options);
  }

  async explain(): Promise<Report> {
    const compiled = await this.compileSwitched(new Set());
    if (compiled === undefined) return this.explainWithFixedSites();
    const subject = await this.subjectOf(compiled);
    if (subject === undefined) return UNKNOWN;
    const report = await this.investigation.explain(subject, {
      plainStatus: () => this.statusWithout(new Set()),
      amend: (conflict) => this.located(conflict, compiled),
    });
    return report.repair ? { ...report, repair: await shown(report.repair, compiled) } : report;
  }

  private async explainWithFixedSites(): Promise<Report> {
    const { investigation, fixed, options } = this;
    if (investigation.isStopped) return UNKNOWN;
    const { flatZinc, messages } = await this.compiler(this.texts);
    if (flatZinc === undefined && !this.investigation.isStopped) throw new CompilationError(messages.trimEnd());
    const status = flatZinc === undefined ? "unknown" : await investigation.statusOf(sourceOf(flatZinc));
    if (status !== "unsatisfiable") return status === "satisfiable" ? SATISFIABLE : UNKNOWN;

    const sites = [...this.text.sites.keys()];
    for (const site of sites) fixed.add(site);
    await this.switchWherePossible(sites);
    const omitted = new Set<number>();
    let areNeeded = true;
    for (const site of fixed) {
      const without = await this.statusWithout(new Set([...omitted, site]));
      if (without === "unsatisfiable") omitted.add(site);
      areNeeded &&= without !== "unknown";
    }
    const kept = [...fixed].filter((site) => !omitted.has(site)).map((site) => this.text.wholeConstraintAt(site));
    const compiled = await this.compileSwitched(omitted);
    const subject = compiled && (await this.subjectOf(compiled));
    const amend = (conflict: Conflict): Conflict =>
      kept.length === 0
        ? this.located(conflict, compiled)
        : { minimal: conflict.minimal && areNeeded, constraints: inSourceOrder([...kept, ...conflict.constraints]) };
    const context = { plainStatus: () => Promise.resolve(status), amend };
    const found = subject ? await investigation.findConflicts(subject, context) : UNKNOWN;
    return {
      status,
      conflicts: found.conflicts,
      ...(options.all && { complete: found.complete === true && areNeeded && omitted.size === 0 }),
      ...(options.repair && { repair: (await this.repairWithout(new Set())) ?? (await this.repairWithout(fixed)) }),
    };
  }

  /** Frees these fixed sites, which do not compile if all are switched, half by half. */
  private async switchWherePossible(sites: readonly number[]): Promise<void> {
    const middle = sites.length >> 1;
    for (const half of middle === 0 ? [] : [sites.slice(0, middle), sites.slice(middle)]) {
      for (const site of half) this.fixed.delete(site);
      if (await this.compileSwitched(new Set())) continue;
      for (const site of half) this.fixed.add(site);
      await this.switchWherePossible(half);
    }
  }

  /** Only dropping a single constraint is sure to be the least, since the fixed sites are not weighed against the others. */
  private async repairWithout(omitted: ReadonlySet<number>): Promise<RepairReport | null> {
    const compiled = await this.compileSwitched(omitted);
    const subject = compiled && (await this.subjectOf(compiled));
    const repair = subject && (await this.investigation.repair(subject, []));
    if (!compiled || !repair) return null;
    const constraints = [...[...omitted].map((site) => this.text.wholeConstraintAt(site)), ...repair.constraints];
    return shown({ ...repair, minimal: constraints.length === 1, constraints: inSourceOrder(constraints) }, compiled);
  }

  private located(conflict: Conflict, compiled: Compiled | undefined): Conflict {
    if (conflict.constraints.length > 0 || compiled === undefined) return conflict;
    const declaration = this.text.declarationIn(compiled.messages, compiled.texts);
    return declaration ? { ...conflict, foundByCompiler: true, declaration } : conflict;
  }

  private subjectOf({ source }: Compiled): Promise<Subject | undefined> {
    return this.investigation.complete(compiledSubject(source, this.text, this.investigation.tolerance));
  }

  private async statusWithout(omitted: ReadonlySet<number>): Promise<Report["status"]> {
    const compiled = await this.compile((site) => (omitted.has(site) ? "omitted" : "kept"));
    return compiled ? this.investigation.statusOf(compiled.source) : "unknown";
  }

  private compileSwitched(omitted: ReadonlySet<number>): Promise<Compiled | undefined> {
    return this.compile((site) => (omitted.has(site) ? "omitted" : this.fixed.has(site) ? "kept" : "switched"));
  }

  private async compile(treatmentOf: (site: number) => Treatment): Promise<Compiled | undefined> {
    if (this.investigation.isStopped) return undefined;
    const texts = this.text.rewritten(treatmentOf);
    const compilation = await this.compiler(texts);
    return compilation.flatZinc === undefined
      ? undefined
      : { ...compilation, texts, source: sourceOf(compilation.flatZinc) };
  }
}

function sourceOf(flatZinc: string): Source {
  return new Source("the compiled model", flatZinc);
}

async function shown(repair: RepairReport, { show }: Compilation): Promise<RepairReport> {
  return show ? { ...repair, solution: await show(repair.solution) } : repair;
}
