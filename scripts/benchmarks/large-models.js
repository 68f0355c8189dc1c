// Large FlatZinc models, each of about `size` variables, written as the compiler would write them.
import { listOf, randomIntegers } from "./lists.js";

const range = (length) => listOf(length, (index) => index);

class Writer {
  declarations = [];
  constraints = [];

  variable(domain) {
    const name = `X_INTRODUCED_${this.declarations.length}_`;
    this.declarations.push(`var ${domain}: ${name};`);
    return name;
  }

  post(name, ...items) {
    this.constraints.push(`constraint ${name}(${items.map((item) => (Array.isArray(item) ? `[${item}]` : item))});`);
  }

  /** A 0/1 variable that says whether `x` has the value. */
  indicator(x, value) {
    const [truth, number] = [this.variable("bool"), this.variable("0..1")];
    this.post("int_eq_reif", x, value, truth);
    this.post("bool2int", truth, number);
    return number;
  }

  /** A variable for `entries[index]`, counting from 1. */
  entry(index, entries) {
    const result = this.variable(`${Math.min(...entries)}..${Math.max(...entries)}`);
    this.post("array_int_element", index, entries, result);
    return result;
  }

  /** The terms are pairs of a weight and a variable. */
  sum(name, terms, constant) {
    this.post(name, ...[0, 1].map((side) => terms.map((term) => term[side])), constant);
  }

  count(variables, least, most) {
    const weighted = (weight) => variables.map((x) => [weight, x]);
    if (least > 0) this.sum("int_lin_le", weighted(-1), -least);
    if (most < variables.length) this.sum("int_lin_le", weighted(1), most);
  }

  minimise(terms, decisions, search) {
    this.sum("int_lin_eq", [...terms, [-1, "cost"]], 0);
    return [
      ...this.declarations,
      "var 0..1000000000: cost :: output_var;",
      `array [1..${decisions.length}] of var int: decisions = [${decisions}];`,
      ...this.constraints,
      `solve :: int_search(decisions, ${search}, complete) minimize cost;\n`,
    ].join("\n");
  }
}

/** Four weeks of three shifts. Each ward has ten nurses, and shares two of them with the next. */
export function roster(size) {
  const [writer, between] = [new Writer(), randomIntegers(1)];
  const [days, off] = [28, 4];
  const wards = Math.round(size / (8 * days * 8));
  const shifts = range(8 * wards).map(() => listOf(days, () => writer.variable(`1..${off}`)));
  const works = shifts.map((row) => row.map((shift) => [1, 2, 3].map((value) => writer.indicator(shift, value))));
  for (const row of works) {
    for (const day of range(days - 1)) writer.count([row[day][2], row[day + 1][0], row[day + 1][1]], 0, 1);
    for (const day of range(days - 5)) writer.count(row.slice(day, day + 6).flat(), 0, 5);
    writer.count(row.flat(), 16, 22);
  }
  for (const ward of range(wards)) {
    const staff = listOf(10, (place) => works[(8 * ward + place) % works.length]);
    for (const day of range(days)) {
      for (const shift of range(3)) {
        const present = staff.map((row) => row[day][shift]);
        writer.count(present, shift === 2 ? 1 : 2, 4);
      }
    }
  }
  const dislike = (shift) => [1, writer.entry(shift, [between(0, 8), between(0, 8), between(2, 10), between(0, 3)])];
  return writer.minimise(shifts.flat().map(dislike), shifts.flat(), "first_fail, indomain_min");
}

/** Lessons in twelve periods. Those that share pupils, who come from anywhere nearby, must not meet. */
export function timetable(size) {
  const [writer, between] = [new Writer(), randomIntegers(2)];
  const periods = listOf(Math.round(size / 14), () => writer.variable("1..12"));
  const takes = periods.map((period) => listOf(6, (value) => writer.indicator(period, value + 1)));
  for (const [lesson, period] of periods.entries()) {
    for (const distance of new Set(listOf(14, () => between(1, 120))))
      writer.post("int_ne", period, periods[(lesson + distance) % periods.length]);
  }
  // A building has few rooms in the morning.
  for (let first = 0; first < takes.length; first += 50) {
    for (const value of range(6)) {
      const held = takes.slice(first, first + 50).map((row) => row[value]);
      writer.count(held, 0, 5);
    }
  }
  const penalties = () => listOf(12, () => between(0, 19));
  const terms = periods.map((period) => [1, writer.entry(period, penalties())]);
  return writer.minimise(terms, periods, "dom_w_deg, indomain_min");
}

/** Items that each fit in eight of the bins, of which as few as possible are used. */
export function packing(size) {
  const [writer, between] = [new Writer(), randomIntegers(3)];
  const items = Math.round(size / 8.4);
  const bins = listOf(Math.round(0.4 * items), () => ({ used: writer.variable("0..1"), load: [] }));
  const choices = listOf(items, (item) => {
    const weight = between(15, 49);
    const placed = listOf(8, () => writer.variable("0..1"));
    for (const [rank, x] of placed.entries())
      bins[(Math.floor(0.4 * item) + 5 * rank + between(0, 4)) % bins.length].load.push([weight, x]);
    writer.count(placed, 1, 1);
    return placed;
  });
  for (const { used, load } of bins) writer.sum("int_lin_le", [...load, [-100, used]], 0);
  const terms = bins.map(({ used }) => [1, used]);
  return writer.minimise(terms, choices.flat(), "input_order, indomain_max");
}

/** Jobs that each go to one of six agents, anywhere, within the agents' hours and one budget. */
export function allocation(size) {
  const [writer, between] = [new Writer(), randomIntegers(4)];
  const jobs = listOf(Math.round(size / 15), () => writer.variable("1..6"));
  const loads = listOf(Math.round(jobs.length / 10), () => []);
  const draw = (job) =>
    writer.entry(
      job,
      listOf(6, () => between(1, 50)),
    );
  for (const job of jobs)
    for (const value of range(6))
      loads[between(0, loads.length - 1)].push([between(5, 24), writer.indicator(job, value + 1)]);
  for (const load of loads) writer.sum("int_lin_le", load, 160);
  const [fees, times] = listOf(2, () => jobs.map((job) => [1, draw(job)]));
  writer.sum("int_lin_le", fees, 27 * jobs.length);
  return writer.minimise(times, jobs, "first_fail, indomain_min");
}
