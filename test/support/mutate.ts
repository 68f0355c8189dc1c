import { Random } from "../../src/search/random.js";

const TOKEN = /-?\d+(?:\.\d+)?|\w+|\.\.|::|\s+|[^]/g;
const NUMBERS = [
  "0",
  "-1",
  "1",
  "2",
  "54",
  "1000",
  "2147483648",
  "-4000000000",
  "9007199254740991",
  "-9007199254740991",
  "1e308",
  "1e999",
  "0.5",
  "99999999999999999999",
];
const FRAGMENTS = [
  ...'[](){},;:="%\\\0é',
  "..",
  "[]",
  "{}",
  "1..0",
  "true",
  "null",
  "int",
  "var",
  "set of",
  "infinity",
  "/*",
  "__proto__",
];

/** Most changes keep the syntax whole, so as to get past the parser. */
export function mutate(text: string, seed: number) {
  const random = new Random(seed);
  const tokens = text.match(TOKEN) ?? [""];
  const placesOf = (pattern: RegExp) => [0, ...[...tokens.keys()].filter((place) => pattern.test(tokens[place]))];
  const place = random.below(tokens.length);
  const [numbers, names] = [placesOf(/^-?\d/), placesOf(/^[a-z]\w*$/)];
  const changes = [
    ...Array<() => unknown>(5).fill(() => (tokens[random.pick(numbers)] = random.pick(NUMBERS))),
    () => (tokens[random.pick(names)] = tokens[random.pick(names)]),
    () => (tokens[random.pick(names)] = random.pick(NUMBERS)),
    () => (tokens[place] = random.pick(FRAGMENTS)),
    () => tokens.splice(place, 0, random.pick(FRAGMENTS)),
    () => tokens.splice(place, 1 + random.below(3)),
    () => tokens.splice(place, 0, ...tokens.slice(place, place + 2 + random.below(12))),
    () => tokens.splice(place),
  ];
  random.pick(changes)();
  return tokens.join("");
}
