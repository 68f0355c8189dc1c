import { IntStack } from "../../engine/arrays.js";
import { NONE } from "../../engine/literal.js";
import { Nucleus } from "./nucleus.js";
import { Pivots } from "./pivots.js";
import { Place, type Programme } from "./programme.js";
import { Singletons } from "./singletons.js";
import { atLeast, SparseLists, SparseVector } from "./sparse.js";

const MAX_UPDATES = 100;
const NEGLIGIBLE = 1e-14;

/**
 * The basis as a product of triangular factors, with the updates of Forrest and Tomlin (1972).
 *
 * Vectors are indexed by slot. A factorisation gives each row and each basic variable the slot of its pivot. An
 * update retires one slot and appends another, so nothing stored is ever changed: a retired slot's reciprocal is
 * zero, which cancels whatever is still sent there.
 */
export class Factors {
  slots = 0;
  /** Per slot: its basic variable, or NONE once it is retired. */
  variableAt = new Int32Array(0);
  /** Per basic variable. */
  slotOf = new Int32Array(0);
  slotOfRow = new Int32Array(0);
  rowAt = new Int32Array(0);

  private rows = 0;
  private reciprocal = new Float64Array(0);
  /** The columns of the lower factor that have entries, and their slots. */
  private readonly lower = new SparseLists();
  private readonly lowerSlots = new IntStack();
  private readonly upperByRow = new SparseLists();
  /** Unlike the copy by rows, this also has the column that each update brought in. */
  private readonly upperByColumn = new SparseLists();
  /** Per update: the rows that were subtracted from the retired one, and its slot. */
  private readonly eliminations = new SparseLists();
  private readonly retired = new IntStack();
  /** Half-solved vectors, which the next update is made from. */
  private readonly spike = new SparseLists();
  private readonly leavingRow = new SparseLists();

  private readonly kernel = new SparseLists();
  private readonly kernelRows = new IntStack();
  private readonly kernelColumns = new IntStack();
  private readonly pivots = new Pivots();
  private readonly singletons = new Singletons(this.pivots);
  private readonly nucleus = new Nucleus(this.pivots);
  private readonly vectors: SparseVector[] = [];
  private factorisationWork = 0;
  /** The work that solves have spent on updates. */
  private updateWork = 0;

  constructor(private readonly programme: Programme) {}

  get updates(): number {
    return this.slots - this.rows;
  }

  /** Whether a new factorisation would now cost less than the updates have. */
  get isWorn(): boolean {
    return this.updates >= MAX_UPDATES || this.updateWork > 4 * this.factorisationWork;
  }

  /** A vector that is kept long enough for all the slots. */
  newVector(): SparseVector {
    this.vectors.push(new SparseVector());
    return this.vectors[this.vectors.length - 1];
  }

  /** Any set of basic variables will do: where it is no basis, columns leave it and activities enter. */
  factorise(): void {
    const { programme, pivots, kernel } = this;
    this.reserve();
    this.gatherKernel();
    pivots.reset(kernel.count, this.kernelColumns.size);
    this.singletons.eliminate(kernel, this.kernelColumns.size);
    this.nucleus.eliminate(kernel, this.kernelColumns.size);
    this.repair();
    this.assignSlots();
    this.writeUpper();
    this.writeLower();
    this.eliminations.clear();
    this.retired.clear();
    this.updateWork = 0;
    this.factorisationWork =
      programme.columns + programme.byRow.size + 20 * this.rows + 8 * this.upperByRow.size + this.nucleus.work;
    programme.work += this.factorisationWork;
  }

  /** Multiplies by the inverse a vector whose values are set in the rows' slots. It lists the result. */
  solve(vector: SparseVector, isEntering = false): void {
    const { values } = vector;
    this.solveLower(values);
    this.applyEliminations(values);
    if (isEntering) this.keep(values, 0, this.spike);
    this.solveUpper(vector);
  }

  /** As `solve`, from the left: from the basic variables' slots to the rows'. All slots before `first` are zero. */
  solveTransposed(vector: SparseVector, first: number, isLeaving = false): void {
    const { values, indices } = vector;
    this.solveUpperTransposed(values, first);
    if (isLeaving) this.keep(values, first + 1, this.leavingRow);
    this.undoEliminations(values);
    this.solveLowerTransposed(values);
    let size = 0;
    for (let slot = 0; slot < this.rows; slot++) {
      if (Math.abs(values[slot]) > NEGLIGIBLE) indices[size++] = slot;
      else values[slot] = 0;
    }
    vector.size = size;
  }

  /** Replaces the variable whose row was last solved as leaving by the one whose column was solved as entering. */
  update(slot: number, entering: number, pivot: number): void {
    const { spike, leavingRow, eliminations, upperByColumn, reciprocal } = this;
    const diagonal = 1 / reciprocal[slot];
    for (let entry = 0; entry < leavingRow.size; entry++)
      eliminations.push(leavingRow.indices[entry], -leavingRow.values[entry] * diagonal);
    eliminations.close();
    this.retired.push(slot);
    for (let entry = 0; entry < spike.size; entry++)
      if (spike.indices[entry] !== slot) upperByColumn.push(spike.indices[entry], spike.values[entry]);
    upperByColumn.close();
    reciprocal[this.slots] = reciprocal[slot] / pivot;
    reciprocal[slot] = 0;
    this.variableAt[slot] = NONE;
    this.variableAt[this.slots] = entering;
    this.slotOf[entering] = this.slots++;
    this.updateWork += 4 * (eliminations.size + upperByColumn.size - this.upperByRow.size);
  }

  private reserve(): void {
    const { rows, variables } = this.programme;
    this.rows = rows;
    this.variableAt = atLeast(this.variableAt, rows + MAX_UPDATES);
    this.reciprocal = atLeast(this.reciprocal, rows + MAX_UPDATES);
    this.slotOf = atLeast(this.slotOf, variables);
    this.slotOfRow = atLeast(this.slotOfRow, rows);
    this.rowAt = atLeast(this.rowAt, rows);
    for (const vector of this.vectors) vector.reserve(rows + MAX_UPDATES);
  }

  /** The kernel is the basic columns in the rows whose activity is not basic. For now `slotOf` numbers its columns. */
  private gatherKernel(): void {
    const { kernel, kernelRows, kernelColumns, slotOf } = this;
    const { place, columns } = this.programme;
    kernel.clear();
    kernelRows.clear();
    kernelColumns.clear();
    for (let column = 0; column < columns; column++) {
      if (place[column] !== Place.Basic) continue;
      slotOf[column] = kernelColumns.size;
      kernelColumns.push(column);
    }
    for (let row = 0; row < this.rows; row++) {
      if (place[columns + row] === Place.Basic) continue;
      kernelRows.push(row);
      this.copyBasicEntries(row, kernel);
    }
  }

  private copyBasicEntries(row: number, target: SparseLists): void {
    const { place, byRow } = this.programme;
    const { indices, values } = byRow;
    for (let entry = byRow.starts[row], end = byRow.starts[row + 1]; entry < end; entry++)
      if (place[indices[entry]] === Place.Basic) target.push(this.slotOf[indices[entry]], values[entry]);
    target.close();
  }

  private repair(): void {
    const { kernelRows, kernelColumns, pivots } = this;
    const { place, weight, columns } = this.programme;
    for (let column = 0; column < kernelColumns.size; column++)
      if (pivots.isColumnDone[column] === 0) place[kernelColumns.items[column]] = Place.AtLower;
    for (let row = 0; row < kernelRows.size; row++) {
      if (pivots.isRowDone[row] === 1) continue;
      place[columns + kernelRows.items[row]] = Place.Basic;
      weight[columns + kernelRows.items[row]] = 1;
    }
  }

  private assignSlots(): void {
    const { pivots } = this;
    const { place, columns } = this.programme;
    this.slots = 0;
    for (let row = 0; row < this.rows; row++)
      if (place[columns + row] === Place.Basic) this.assign(row, columns + row, -1);
    for (let step = 0; step < pivots.count; step++)
      this.assign(
        this.kernelRows.items[pivots.row[step]],
        this.kernelColumns.items[pivots.column[step]],
        pivots.value[step],
      );
  }

  private assign(row: number, variable: number, pivot: number): void {
    const slot = this.slots++;
    this.rowAt[slot] = row;
    this.variableAt[slot] = variable;
    this.slotOfRow[row] = this.slotOf[variable] = slot;
    this.reciprocal[slot] = 1 / pivot;
  }

  private writeUpper(): void {
    const { upperByRow, pivots } = this;
    const { starts, indices, values } = pivots.upper;
    upperByRow.clear();
    for (let slot = 0; slot < this.rows - pivots.count; slot++) this.copyBasicEntries(this.rowAt[slot], upperByRow);
    for (let step = 0; step < pivots.count; step++) {
      for (let entry = starts[step]; entry < starts[step + 1]; entry++) {
        const column = indices[entry];
        if (pivots.isColumnDone[column] === 1)
          upperByRow.push(this.slotOf[this.kernelColumns.items[column]], values[entry]);
      }
      upperByRow.close();
    }
    this.upperByColumn.transpose(upperByRow, this.rows);
  }

  private writeLower(): void {
    const { lower, lowerSlots, pivots } = this;
    const { starts, indices, values } = pivots.lower;
    lower.clear();
    lowerSlots.clear();
    for (let step = 0; step < pivots.count; step++) {
      if (starts[step] === starts[step + 1]) continue;
      for (let entry = starts[step]; entry < starts[step + 1]; entry++) {
        const row = indices[entry];
        if (pivots.isRowDone[row] === 1) lower.push(this.slotOfRow[this.kernelRows.items[row]], values[entry]);
      }
      lower.close();
      lowerSlots.push(this.rows - pivots.count + step);
    }
  }

  private keep(values: Float64Array, first: number, copy: SparseLists): void {
    copy.clear();
    for (let slot = first; slot < this.slots; slot++)
      if (Math.abs(values[slot]) > NEGLIGIBLE) copy.push(slot, values[slot]);
  }

  private solveLower(values: Float64Array): void {
    const { lower } = this;
    const slots = this.lowerSlots.items;
    let work = lower.count;
    for (let list = 0; list < lower.count; list++) {
      const value = values[slots[list]];
      if (value !== 0) work += lower.subtract(list, value, values);
    }
    this.programme.work += work;
  }

  private applyEliminations(values: Float64Array): void {
    const { eliminations } = this;
    const retired = this.retired.items;
    for (let update = 0; update < eliminations.count; update++) {
      values[this.rows + update] = values[retired[update]] - eliminations.dot(update, values);
      values[retired[update]] = 0;
    }
    this.programme.work += eliminations.size;
  }

  private solveUpper(vector: SparseVector): void {
    const { upperByColumn, reciprocal } = this;
    const { values, indices } = vector;
    let size = 0;
    let work = this.slots;
    for (let slot = this.slots - 1; slot >= 0; slot--) {
      if (values[slot] === 0) continue;
      const value = values[slot] * reciprocal[slot];
      if (Math.abs(value) > NEGLIGIBLE) {
        values[slot] = value;
        indices[size++] = slot;
        work += 4 + upperByColumn.subtract(slot, value, values);
      } else {
        values[slot] = 0;
      }
    }
    vector.size = size;
    this.programme.work += work;
  }

  private solveUpperTransposed(values: Float64Array, first: number): void {
    const { upperByRow, upperByColumn, reciprocal } = this;
    let work = 2 * this.slots + upperByColumn.size - upperByRow.size;
    for (let slot = first; slot < this.rows; slot++) {
      if (values[slot] === 0) continue;
      const value = (values[slot] *= reciprocal[slot]);
      if (value !== 0) work += 4 + upperByRow.subtract(slot, value, values);
    }
    for (let slot = Math.max(first, this.rows); slot < this.slots; slot++)
      values[slot] = (values[slot] - upperByColumn.dot(slot, values)) * reciprocal[slot];
    this.programme.work += work;
  }

  private undoEliminations(values: Float64Array): void {
    const { eliminations } = this;
    for (let update = eliminations.count - 1; update >= 0; update--) {
      const value = values[this.rows + update];
      if (value === 0) continue;
      values[this.rows + update] = 0;
      values[this.retired.items[update]] = value;
      this.programme.work += eliminations.subtract(update, value, values);
    }
  }

  private solveLowerTransposed(values: Float64Array): void {
    const { lower } = this;
    const slots = this.lowerSlots.items;
    for (let list = lower.count - 1; list >= 0; list--) values[slots[list]] -= lower.dot(list, values);
    this.programme.work += lower.size;
  }
}
