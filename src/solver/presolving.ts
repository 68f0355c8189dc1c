import type { Model } from "../model/model.js";
import type { Steps } from "../model/steps.js";
import { presolve, type Presolved, unchanged } from "../presolve/presolve.js";
import type { Instruments } from "./instruments.js";
import type { Settings } from "./settings.js";

/** Presolves a model as far as the settings allow. */
export function* presolveAsAllowed(model: Model, settings: Settings, instruments: Instruments): Steps<Presolved> {
  if (!settings.presolve) return unchanged(model);
  return yield* presolve(model, settings.thresholds.cliqueSize, instruments.watchPresolve);
}
