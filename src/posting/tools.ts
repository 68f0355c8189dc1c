import { Engine } from "../engine/engine.js";
import { Builder } from "./builder.js";

/** Makes the parts that a model is posted with. An audit makes ones that watch themselves. */
export interface PostingTools {
  newEngine(...parts: ConstructorParameters<typeof Engine>): Engine;
  newBuilder(...parts: ConstructorParameters<typeof Builder>): Builder;
}

export const PLAIN_TOOLS: PostingTools = {
  newEngine: (...parts) => new Engine(...parts),
  newBuilder: (...parts) => new Builder(...parts),
};
