/** Stops a search after so many of its steps, which unlike a time limit gives the same result on any machine. */
export function stopAfter(steps: number) {
  let taken = 0;
  return {
    get aborted() {
      return ++taken > steps;
    },
  };
}
