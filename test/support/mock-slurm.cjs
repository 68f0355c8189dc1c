// Stands in for sbatch, squeue and scontrol at a site that limits a user's queued tasks. Each look at the queue ends one.
// usage: mock-slurm.cjs COMMAND ARGUMENT...
const { execFileSync } = require("node:child_process");
const { readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");

const [command, ...args] = process.argv.slice(2);
const path = join(process.env.MOCK_FOLDER, "site.json");
const site = JSON.parse(readFileSync(path, "utf8"));
const option = (name) => args.find((arg) => arg.startsWith(`--${name}=`))?.slice(name.length + 3);

if (command === "scontrol") console.log("MaxArraySize            = 1001");
if (command === "squeue") {
  const listed = site.queue.filter(({ name }) => name === (option("name") ?? name));
  for (const { id } of listed) console.log(id);
  const [ending] = listed.length > 0 ? site.queue.splice(site.queue.indexOf(listed[0]), 1) : [];
  if (ending?.command) execFileSync(ending.command[0], ending.command.slice(1));
}
if (command === "sbatch") {
  const size = 1 + Number(/^0-(\d+)/.exec(option("array"))[1]);
  const task = args.slice(args.indexOf("--parsable") + 2);
  site.attempts++;
  if (site.queue.length + size > site.limit) {
    console.error(
      `sbatch: error: ${site.reason}\nsbatch: error: Batch job submission failed: Job violates accounting/QOS policy (job submit limit, user's size and/or time limits)`,
    );
    process.exitCode = 1;
  } else {
    for (let index = 0; index < size; index++)
      site.queue.push({ id: `${site.attempts}_${index}`, name: option("job-name"), command: [...task, String(index)] });
    site.accepted += size;
    console.log(site.attempts);
  }
}
writeFileSync(path, JSON.stringify(site));
