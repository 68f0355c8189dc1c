/** The stack of a thread that runs the compiler, which recurses deeply on long expressions. */
export const STACK_MB = 64;

const OVERFLOW = /out of bounds|call stack|too much recursion/;

export function describeCrash({ message }: Error): string {
  const hint = OVERFLOW.test(message) ? "; the model may recurse too deeply or be too large for it" : "";
  return `the embedded compiler stopped: ${message}${hint}`;
}
