import type { Launcher } from "./team.js";

/** What the library's entry point for Node adds, and a browser goes without. */
export const host: { launcher?: Launcher } = {};
