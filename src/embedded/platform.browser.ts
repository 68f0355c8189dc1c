// How a browser finds the compiler and starts a worker.
import type { Report } from "./protocol.js";
import type { Platform } from "./workers.js";

declare const location: { readonly href: string };
declare class Worker {
  constructor(url: string);
  onmessage: (event: { data: Report }) => void;
  onerror: (event: { message?: string }) => void;
  postMessage(message: unknown): void;
  terminate(): void;
}

/** The addresses of the module and of the standard library. */
function addressesIn(folder: string | undefined): URL[] {
  if (folder === undefined) {
    try {
      // Vite and webpack know this form, and copy the files from their package.
      const urls = [
        new URL("minizinc/minizinc.wasm", import.meta.url),
        new URL("minizinc/minizinc.data", import.meta.url),
      ];
      // Served from node_modules, as Vite does in development, the two packages lie side by side.
      return urls.map(({ href }) => new URL(href.replace("/kalis-ts/dist/minizinc/", "/minizinc/dist/")));
    } catch {
      // A bundle that is not a module has no address of its own.
    }
  }
  const base = new URL((folder ?? "minizinc").replace(/\/?$/, "/"), location.href);
  return [new URL("minizinc.wasm", base), new URL("minizinc.data", base)];
}

async function download(address: URL): Promise<ArrayBuffer> {
  const response = await fetch(address);
  // A server for a single page answers with that page when it has no such file.
  const isPage = response.headers.get("content-type")?.startsWith("text/html") === true;
  if (!response.ok || isPage) throw new Error(`there is no file at ${address.href}`);
  return response.arrayBuffer();
}

export const platform: Platform = {
  async loadCompiler(folder) {
    const [bytes, library] = await Promise.all(addressesIn(folder).map(download));
    return { module: await WebAssembly.compile(bytes), library };
  },

  async startWorker(receive, fail) {
    const { script } = await import("bundled:compiler-worker");
    const address = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    const worker = new Worker(address);
    worker.onmessage = ({ data }) => {
      receive(data);
    };
    worker.onerror = ({ message = "the page does not allow a worker from a blob" }) => {
      fail(new Error(message));
    };
    return {
      send: (order) => {
        worker.postMessage(order);
      },
      end: () => {
        worker.terminate();
        URL.revokeObjectURL(address);
      },
    };
  },
};
