/** A failure that the user can act on, shown without a stack trace. */
export class UserError extends Error {
  constructor(
    message: string,
    readonly exitCode = 1,
  ) {
    super(message);
  }
}

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file",
  EISDIR: "this is a folder, not a file",
  ENOTDIR: "a file stands where a folder should be",
  EEXIST: "a file stands where a folder should be",
  EACCES: "permission denied",
  ENOSPC: "the disk is full",
};

export function causeOf(error: unknown): string {
  if (error instanceof RangeError && error.message === "Array buffer allocation failed") return "out of memory";
  return CAUSES[codeOf(error) ?? ""] ?? (error instanceof Error ? error.message : String(error));
}

/** Does something with a file or folder, and names it if that fails. */
export function atPath<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof UserError ? error : new UserError(`${path}: ${causeOf(error)}`);
  }
}
