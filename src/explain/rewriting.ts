/**
 * The compiler folds a constraint into domains, simplifies others by it, and stops at the first contradiction, so its
 * output cannot be traced back to what each constraint says alone. Once each constraint is only implied by a switch,
 * it can conclude nothing from any of them.
 */
import type { Place, UserConstraint } from "./report.js";
import { type Site, sitesIn } from "./sites.js";
import { SourceFile } from "./source-file.js";
import { itemsOf, type Span, spanOf } from "./syntax.js";

/** What becomes of a site. */
export type Treatment = "switched" | "kept" | "omitted";

/** The texts of a model's own files, by name. The first is the model itself. */
export type Texts = ReadonlyMap<string, string>;

/** It may follow a last item that has no semicolon, or one that has. */
function withLibrary(text: string): string {
  const last = itemsOf(`${text}\nend`).at(-1) ?? [];
  return `${text}\n${last.length > 1 ? ";" : ""}include "kalis_explain.mzn";\n`;
}

/** A model's own files, and the sites of their constraints, which are known by their numbers. */
export class ModelText {
  readonly sites: readonly (Site & { readonly file: SourceFile })[];
  private readonly files: readonly SourceFile[];

  constructor(texts: Texts) {
    this.files = [...texts].map(([name, text]) => new SourceFile(name, text));
    this.sites = this.files.flatMap((file) => sitesIn(file.text).map((site) => ({ ...site, file })));
  }

  /** The texts with each site treated. Every line keeps its number. */
  rewritten(treatmentOf: (site: number) => Treatment): Texts {
    const hasSwitch = this.sites.some((_, number) => treatmentOf(number) === "switched");
    return new Map(
      this.files.map((file, place) => {
        let text = "";
        let copied = 0;
        for (const [number, site] of this.sites.entries()) {
          if (site.file !== file) continue;
          text += file.text.slice(copied, site.start) + this.treated(number, treatmentOf(number));
          copied = site.end;
        }
        text += file.text.slice(copied);
        return [file.name, place === 0 && hasSwitch ? withLibrary(text) : text];
      }),
    );
  }

  /** `values` are those of the site's loop variables. */
  constraintAt(number: number, name: string, values: readonly string[]): UserConstraint {
    const site = this.sites[number];
    const bindings = values.map((value, place) => [site.variables[place], value] as const);
    return { ...site.file.placeOf(site), name: name === "" ? null : name, bindings: Object.fromEntries(bindings) };
  }

  /** A site in all its rounds, with its name as it is written. */
  wholeConstraintAt(number: number): UserConstraint {
    const { file, name } = this.sites[number];
    return this.constraintAt(number, name ? file.text.slice(name.start + 1, name.end - 1) : "", []);
  }

  /** The declaration that the compiler's warning of a contradiction is about, if it names one of the model's own. */
  declarationIn(messages: string, compiled: Texts): Place | undefined {
    const warning = messages.slice(messages.lastIndexOf("model inconsistency detected"));
    for (const [, name, line, column] of warning.matchAll(/^\s*(.+):(\d+)\.(\d+)/gm)) {
      const file = this.files.find((each) => name === each.name) ?? this.files.find((each) => name.endsWith(each.name));
      if (file === undefined) continue;
      const edited = new SourceFile(name, compiled.get(file.name) ?? "");
      const offset = edited.offsetOf(Number(line), Number(column));
      const item = itemsOf(file.text).at(itemsOf(edited.text).findIndex((pieces) => spanOf(pieces).end > offset));
      return item && file.placeOf(spanOf(item));
    }
    return undefined;
  }

  private treated(number: number, treatment: Treatment): string {
    const site = this.sites[number];
    const textOf = ({ start, end }: Span): string => site.file.text.slice(start, end);
    if (treatment === "kept") return textOf(site);
    if (treatment === "omitted") return ` true ${textOf(site).replace(/[^\n]/g, "")}`;
    const name = site.name ? textOf(site.name) : '""';
    const values = site.variables.map((variable) => `show(${variable})`).join(' ++ "\\n" ++ ') || '""';
    return ` (kalis_explain_is_on(${number}, ${name}, ${values}) -> (${textOf(site)}))`;
  }
}
