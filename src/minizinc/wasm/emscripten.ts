// The types of the parts of Emscripten's runtime that are used.

export interface FileNode {
  readonly node_ops: {
    mknod(parent: FileNode, name: string, mode: number, device: number): FileNode;
    symlink(parent: FileNode, name: string, target: string): FileNode;
  };
  contents: Uint8Array;
  usedBytes: number;
}

/** Moves bytes to or from WebAssembly's memory, and returns how many. */
type Transfer = (stream: Stream, memory: Int8Array, offset: number, length: number, position: number) => number;

export interface Stream {
  readonly path: string;
  readonly flags: number;
  readonly node: FileNode;
  stream_ops: { read: Transfer; write: Transfer; poll?: () => number };
}

export interface FileSystem {
  lookupNode: (parent: FileNode, name: string) => FileNode;
  createStream: (stream: Stream, descriptor?: number) => Stream;
  getStream(descriptor: number): Stream;
  getPath(node: FileNode): string;
  lookupPath(path: string): { node: FileNode };
  mkdir(path: string): void;
  mkdirTree(path: string): void;
  chdir(path: string): void;
  readdir(path: string): string[];
  readFile(path: string): Uint8Array<ArrayBuffer>;
  writeFile(path: string, text: string): void;
}

interface Package {
  readonly metadata: { readonly files: readonly { filename: string; start: number; end: number }[] };
  readonly compressedData: unknown;
}

/** The file system of the compressed standard library. */
interface PackedFiles {
  readonly FILE_MODE: number;
  loadPackage: (contents: Package) => Promise<void>;
  createNode(parent: FileNode, name: string, mode: number, device: number, contents: object): FileNode;
}

export interface Runtime {
  readonly FS: FileSystem;
  readonly LZ4: PackedFiles;
  readonly ENV: Record<string, string>;
  callMain(args: string[]): number;
}

export function bytesAt(memory: Int8Array, offset: number, length: number): Uint8Array {
  return new Uint8Array(memory.buffer, memory.byteOffset + offset, length);
}

export function isWritable({ flags }: Stream): boolean {
  return (flags & 3) !== 0;
}
