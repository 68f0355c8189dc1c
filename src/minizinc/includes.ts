/** Comments and strings are matched too, so that an `include` inside one is passed over. */
const INCLUDE = /%.*|\/\*[^]*?\*\/|\binclude\s*"([^"]+)"|"(?:[^"\\\n]|\\.)*"/g;

/** The names of the files that a model includes. */
export function includesIn(model: string): string[] {
  return [...model.matchAll(INCLUDE)].flatMap((match) => match.at(1) ?? []);
}

/** The model, with each included name changed. */
export function withIncludes(model: string, change: (name: string) => string): string {
  return model.replace(INCLUDE, (whole, name: string | undefined) =>
    name === undefined ? whole : `${whole.slice(0, -name.length - 1)}${change(name)}"`,
  );
}
