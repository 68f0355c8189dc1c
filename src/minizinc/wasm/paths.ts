// Paths in WebAssembly are those of the disk, but for Windows, where `C:\a\b` becomes `/C:/a/b`.

export function memoryPathOf(path: string): string {
  return process.platform === "win32" ? path.replaceAll("\\", "/").replace(/^[a-z]:/i, "/$&") : path;
}

export function diskPathOf(path: string): string {
  return process.platform === "win32" ? path.replace(/^\/([a-z]:)\/?/i, "$1/") : path;
}
