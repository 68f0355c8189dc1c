import { NONE } from "../engine/literal.js";
import { Model } from "../model/model.js";
import { finish, type Steps } from "../model/steps.js";
import { Stop } from "../search/search.js";
import { Noticeboard } from "../search/sharing/noticeboard.js";
import { Instance } from "./instance.js";
import { helpToList, listsSolutions } from "./listing/listing.js";
import type { Settings } from "./settings.js";

/** What a helper thread starts with. */
export interface Assignment {
  readonly model: Model;
  readonly settings: Settings;
  /** From 1: the thread that prints is number 0. */
  readonly thread: number;
}

export interface Helper {
  /** Sends the shared memory, whose size is known only once the model is loaded. */
  connect(memory: SharedArrayBuffer): void;
  stop(): void;
}

/** Starts a thread that calls `prepareHelper`. */
export type Launcher = (assignment: Assignment, onDeath: (cause: string) => void) => Helper;

/** Loads a helper's instance, and returns its search, which starts from the shared memory. */
export function prepareHelper({ model, settings, thread }: Assignment): (memory: SharedArrayBuffer) => Steps<void> {
  if (listsSolutions(model, settings)) return (memory) => helpToList(Model.copyOf(model), thread, settings, memory);
  const instance = finish(Instance.load(Model.copyOf(model), { ...settings, seed: settings.seed + 7919 * thread }));
  return function* (memory) {
    if (instance === undefined) return;
    const { store } = instance.engine;
    const board = new Noticeboard(memory, store.size, thread);
    const search = yield* instance.startSearch(thread, settings.threads, board);
    while (!board.isExhausted) {
      const stop = search.run(settings.workPerStep);
      if (stop === Stop.Exhausted && store.overflowed === NONE) board.postExhausted();
      if (stop === Stop.Exhausted || (stop === Stop.Solution && !instance.context.isOptimising)) return;
      yield;
    }
  };
}

/** The helper threads of one search, as the thread that prints sees them. */
export class Team {
  private readonly helpers: Helper[];

  /** The helpers start loading the model at once. */
  constructor(model: Model, settings: Settings, launcher: Launcher, warn: (message: string) => void) {
    this.helpers = Array.from({ length: settings.threads - 1 }, (_, index) =>
      launcher({ model, settings, thread: index + 1 }, (cause) => {
        warn(`thread ${index + 1} died (${cause}); the others carry on`);
      }),
    );
  }

  get size(): number {
    return this.helpers.length + 1;
  }

  connect(variables: number): Noticeboard {
    const memory = Noticeboard.allocate(this.size, variables);
    this.share(memory);
    return new Noticeboard(memory, variables, 0);
  }

  share(memory: SharedArrayBuffer): void {
    for (const helper of this.helpers) helper.connect(memory);
  }

  stop(): void {
    for (const helper of this.helpers) helper.stop();
  }
}
