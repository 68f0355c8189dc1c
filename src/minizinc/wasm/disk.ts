// Shows the disk to MiniZinc, whose own file system is in memory. It then finds includes, and names files in its
// messages, just as the native program does.
import { existsSync, lstatSync, openSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { atPath } from "../../system/errors.js";
import { bytesAt, type FileNode, type FileSystem, isWritable } from "./emscripten.js";
import { diskPathOf, memoryPathOf } from "./paths.js";

const FOLDER_MODE = 0o040777;
const FILE_MODE = 0o100666;

/** The disk's path for each file that has not been opened. MiniZinc only looks for some, such as all of Node itself. */
const unread = new WeakMap<FileNode, string>();

/** Copies what is on the disk at that place into memory. A folder is filled as its entries are asked for. */
function copyOf(parent: FileNode, name: string, path: string): FileNode {
  const status = lstatSync(path);
  if (status.isSymbolicLink()) return parent.node_ops.symlink(parent, name, memoryPathOf(realpathSync(path)));
  const node = parent.node_ops.mknod(parent, name, status.isDirectory() ? FOLDER_MODE : FILE_MODE, 0);
  if (status.isDirectory()) return node;
  unread.set(node, path);
  return node;
}

function fill(node: FileNode): void {
  const path = unread.get(node);
  if (path === undefined) return;
  unread.delete(node);
  node.contents = atPath(path, () => readFileSync(path));
  node.usedBytes = node.contents.length;
}

/** Reading and writing reach the disk, except in the folders that are kept in memory. */
export function showDisk(files: FileSystem, keptInMemory: readonly string[]): void {
  const { lookupNode, createStream } = files;
  const isOnDisk = (path: string): boolean =>
    path.startsWith("/") && !keptInMemory.some((folder) => `${path}/`.startsWith(`${folder}/`));

  files.lookupNode = (parent, name) => {
    try {
      return lookupNode(parent, name);
    } catch (error) {
      const path = posix.join(files.getPath(parent), name);
      if (!isOnDisk(path) || !existsSync(diskPathOf(path))) throw error;
      return copyOf(parent, name, diskPathOf(path));
    }
  };

  files.createStream = (...args) => {
    const stream = createStream(...args);
    if (!isWritable(stream)) fill(stream.node);
    if (!isWritable(stream) || !isOnDisk(stream.path)) return stream;
    const path = diskPathOf(stream.path);
    const descriptor = atPath(path, () => openSync(path, "w"));
    stream.stream_ops = {
      ...stream.stream_ops,
      write: (_stream, memory, offset, length) =>
        atPath(path, () => {
          writeFileSync(descriptor, bytesAt(memory, offset, length));
          return length;
        }),
    };
    return stream;
  };
}
