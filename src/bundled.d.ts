// Modules that scripts/build.js makes as it bundles. They exist only in the bundles.

/** From the `minizinc` package: Emscripten's runtime, and the bytes of a bridge for its exceptions. */
declare module "bundled:compiler" {
  export function createRuntime(settings: object): Promise<unknown>;
  export const bridge: { readonly forwarders: number[]; readonly guards: number[] };
}

/** The text of each file in `mznlib`, by name. */
declare module "bundled:mznlib" {
  const files: Readonly<Record<string, string>>;
  export default files;
}

// Workers start from their text, which stays with the library wherever a bundler moves it.

declare module "bundled:helper-thread" {
  const script: string;
  export default script;
}

/** It is a file of its own, so that it is read only when a model is compiled. */
declare module "bundled:compiler-worker" {
  export const script: string;
}
