import { Dense } from './dense.js';

/** A matrix as a list of entries. Entries at the same place add up. */
export class Sparse {
  readonly from: number[] = [];
  readonly to: number[] = [];
  readonly values: number[] = [];

  add(row: number, column: number, value: number): void {
    this.from.push(row);
    this.to.push(column);
    this.values.push(value);
  }

  rowSums(rows: number): Float64Array {
    const sums = new Float64Array(rows);
    for (let e = 0; e < this.values.length; e++) sums[this.from[e]] += this.values[e];
    return sums;
  }

  /** Adds `factor` times this matrix to `target`, and returns it. */
  addTo(target: Dense, factor = 1): Dense {
    const { from, to, values } = this;
    for (let e = 0; e < values.length; e++)
      target.data[from[e] * target.columns + to[e]] += factor * values[e];
    return target;
  }

  /** The columns that hold entries, and the matrix of those alone. */
  occupiedColumns(rows: number): { columns: number[]; values: Dense } {
    const columns = [...new Set(this.to)];
    const position = new Map(columns.map((column, j) => [column, j]));
    const values = new Dense(rows, columns.length);
    for (let e = 0; e < this.values.length; e++) {
      values.data[this.from[e] * columns.length + (position.get(this.to[e]) as number)] += this.values[e];
    }
    return { columns, values };
  }

  /** This matrix, of `rows` rows, times a dense one. */
  times({ columns, data }: Dense, rows: number): Dense {
    const product = new Dense(rows, columns);
    const { from, to, values } = this;
    for (let e = 0; e < values.length; e++) {
      const target = from[e] * columns;
      const source = to[e] * columns;
      for (let j = 0; j < columns; j++) product.data[target + j] += values[e] * data[source + j];
    }
    return product;
  }

  /** Adds v times this matrix to `target`, and returns it. */
  carry(vector: Float64Array, target: Float64Array): Float64Array {
    const { from, to, values } = this;
    for (let e = 0; e < values.length; e++) target[to[e]] += vector[from[e]] * values[e];
    return target;
  }
}
