// What a worker does with an order, on any platform.
import { startRuntime } from "../../minizinc/wasm/runtime.js";
import type { Launcher } from "../../solver/team.js";
import { faultOf, MiniZincError } from "../errors.js";
import { Collar } from "../leash.js";
import type { Job, Jobs, ModelInterface, Order } from "../protocol.js";
import type { Caller } from "./caller.js";
import { Compilation } from "./compilation.js";
import { explainJob } from "./explain-job.js";
import { solveJob } from "./solve-job.js";

async function describeJob({ sources }: Job<"describe">, caller: Caller): Promise<ModelInterface | undefined> {
  const compilation = await caller.prepare(sources);
  let description: ModelInterface | undefined;
  try {
    compilation.run(["--model-interface-only"], (message) => {
      if (message.type === "interface") description = message as unknown as ModelInterface;
    });
  } catch (error) {
    // If the fault is still there with the data, compiling reports it.
    if (!(error instanceof MiniZincError)) throw error;
  }
  return description;
}

const JOBS: { [Kind in keyof Jobs]: (job: Job<Kind>, caller: Caller) => Promise<Jobs[Kind]["result"]> } = {
  describe: describeJob,
  solve: solveJob,
  explain: explainJob,
};

function perform<Kind extends keyof Jobs>(job: Job<Kind>, caller: Caller): Promise<Jobs[Kind]["result"]> {
  return JOBS[job.kind](job, caller);
}

export async function serve({ job, compiler, leash }: Order, send: Caller["send"], launcher?: Launcher): Promise<void> {
  const prepare: Caller["prepare"] = async (sources) => new Compilation(await startRuntime(compiler), sources);
  try {
    send({ type: "done", result: await perform(job, { send, launcher, prepare, collar: new Collar(leash) }) });
  } catch (error) {
    send({ type: "failed", fault: faultOf(error) });
  }
}
