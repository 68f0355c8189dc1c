// A FlatZinc solver that misbehaves in the way its first argument names, on models whose one variable is x.
// It notes its process ids in the folder that MOCK_FOLDER names.
const { spawn } = require("node:child_process");
const { appendFileSync, existsSync, readFileSync } = require("node:fs");

const path = (name) => `${process.env.MOCK_FOLDER}/${name}`;
const note = (pid) => appendFileSync(path("pids"), `${pid}\n`);
const GATED_AFTER = 2;

const behaviours = {
  crashing() {
    console.error("something broke");
    process.exit(3);
  },
  hanging() {
    for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});
    note(spawn("sleep", ["600"], { stdio: "inherit" }).pid);
    setInterval(() => {}, 1000);
  },
  denying: () => console.log("=====UNSATISFIABLE====="),
  boasting: () => console.log("x = 1;\n----------\n=========="),
  cheating: () => console.log("x = 2;\n----------"),
  wavering: () => console.log("x = 2;\n----------\nx = 3;\n----------"),
  // Answers at once the first few times, and then only when the gate is open.
  gated() {
    const isEarly = readFileSync(path("pids"), "utf8").trim().split("\n").length <= GATED_AFTER;
    const timer = setInterval(() => {
      if (!isEarly && !existsSync(path("open"))) return;
      clearInterval(timer);
      console.log("x = 1;\n----------");
    }, 20);
  },
};

note(process.pid);
behaviours[process.argv[2]]();
