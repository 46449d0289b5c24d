/** A row-major matrix of doubles. Products and solves are in kernel.ts and lu.ts. */
export class Dense {
  constructor(
    readonly rows: number,
    readonly columns: number,
    readonly data: Float64Array = new Float64Array(rows * columns),
  ) {}

  static identity(size: number): Dense {
    return new Dense(size, size).addToDiagonal(1);
  }

  row(index: number): Float64Array {
    return this.data.subarray(index * this.columns, (index + 1) * this.columns);
  }

  clone(): Dense {
    return new Dense(this.rows, this.columns, this.data.slice());
  }

  pickRows(indices: ArrayLike<number>): Dense {
    const picked = new Dense(indices.length, this.columns);
    for (let i = 0; i < indices.length; i++) picked.data.set(this.row(indices[i]), i * this.columns);
    return picked;
  }

  /** The largest sum of absolute values in a row. NaN if any entry is. */
  norm(): number {
    const { rows, columns, data } = this;
    let largest = 0;
    for (let i = 0; i < rows; i++) {
      let total = 0;
      for (let at = i * columns, end = at + columns; at < end; at++) total += Math.abs(data[at]);
      largest = Math.max(largest, total);
    }
    return largest;
  }

  // The rest change the matrix in place, and return it.

  add(other: Dense, factor = 1): this {
    const { data } = this;
    const from = other.data;
    for (let at = 0; at < from.length; at++) data[at] += factor * from[at];
    return this;
  }

  scale(factor: number): this {
    const { data } = this;
    for (let at = 0; at < data.length; at++) data[at] *= factor;
    return this;
  }

  addToDiagonal(value: number): this {
    for (let i = 0; i < this.rows; i++) this.data[i * this.columns + i] += value;
    return this;
  }

  /** Adds `factor` times column j of `other` to column `indices[j]`. */
  addToColumns(indices: ArrayLike<number>, other: Dense, factor = 1): this {
    const { rows, columns, data } = this;
    const count = indices.length;
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < count; j++) data[i * columns + indices[j]] += factor * other.data[i * count + j];
    }
    return this;
  }
}

/** v A, where v is 1 × n and A is n × m. */
export function rowTimes(vector: Float64Array, { rows, columns, data }: Dense): Float64Array {
  const product = new Float64Array(columns);
  for (let i = 0; i < rows; i++) {
    const factor = vector[i];
    for (let j = 0; j < columns; j++) product[j] += factor * data[i * columns + j];
  }
  return product;
}

/** For tuned loops. The `dot` of model/numbers.ts meets so many kinds of array that it is several times slower. */
export function innerProduct(left: Float64Array, right: Float64Array): number {
  let total = 0;
  for (let i = 0; i < left.length; i++) total += left[i] * right[i];
  return total;
}
