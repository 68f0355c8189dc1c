import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { installedCompiler } from "../minizinc/wasm/compiler-files.js";
import { codeOf, UserError } from "../system/errors.js";
import { stopSignal, whenAborted } from "../system/stopping.js";
import { print } from "./io.js";

const HOST = "127.0.0.1";
const TYPES: Readonly<Record<string, string | undefined>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
};

/** The file at each path that is served. There are no others. */
function filesOf(packageRoot: string): Map<string, string> {
  const page = join(packageRoot, "dist", "playground");
  const compiler = installedCompiler(join(packageRoot, "package.json"));
  return new Map([
    ["/", join(page, "index.html")],
    ...readdirSync(page).map((name) => [`/${name}`, join(page, name)] as const),
    ...["minizinc.wasm", "minizinc.data"].map((name) => [`/minizinc/${name}`, join(compiler, name)] as const),
  ]);
}

/** Serves the playground to this machine alone, until a signal comes. */
export async function servePlayground(port: number, packageRoot: string): Promise<void> {
  const files = filesOf(packageRoot);
  const server = createServer(({ url = "" }, response) => {
    const file = files.get(url.split("?")[0]);
    if (file === undefined) response.writeHead(404).end();
    else
      response
        .writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" })
        .end(readFileSync(file));
  });
  await new Promise<void>((resolve, reject) => server.on("error", reject).listen(port, HOST, resolve)).catch(
    (error: unknown) => {
      throw codeOf(error) === "EADDRINUSE"
        ? new UserError(`port ${port} is in use; choose another with --port`)
        : error;
    },
  );
  const stop = stopSignal();
  print(`The playground is at http://${HOST}:${(server.address() as AddressInfo).port}/ until you press Ctrl-C.\n`);
  await whenAborted(stop);
}
