/** A Taylor series in time at each of a set of markers. A term is worked out when it is first asked for. */
export class Series {
  private readonly terms: Float64Array[] = [];

  constructor(private readonly compute: (order: number) => Float64Array) {}

  /** The series that starts from `start` and changes at `rate`, which may depend on the series itself. */
  static integral(start: () => Float64Array, rate: () => Series): Series {
    let known: Series | undefined;
    return new Series((order) => (order === 0 ? start() : scaled((known ??= rate()).term(order - 1), 1 / order)));
  }

  /** The same at every marker, given the derivatives in time. */
  static uniform(count: number, derivative: (order: number) => number): Series {
    return new Series((order) => new Float64Array(count).fill(derivative(order) / [1, 1, 2, 6, 24][order]));
  }

  /** The coefficient of tⁿ. */
  term(order: number): Float64Array {
    return (this.terms[order] ??= this.compute(order));
  }

  /** Its value after `time`, from the terms up to `order`. */
  sum(order: number, time: number): Float64Array {
    const total = this.term(0).slice();
    for (let k = 1; k <= order; k++) addScaled(total, time ** k, this.term(k));
    return total;
  }

  /** `linear` must be linear, apart from a constant that it adds at order 0. */
  map(linear: (values: Float64Array, order: number) => Float64Array): Series {
    return new Series((order) => linear(this.term(order), order));
  }

  rate(): Series {
    return new Series((order) => scaled(this.term(order + 1), order + 1));
  }

  scale(factor: number): Series {
    return this.map((values) => scaled(values, factor));
  }

  /** Each marker by a factor of its own. */
  weigh(factors: Float64Array): Series {
    return this.map((values) => addProduct(new Float64Array(values.length), 1, values, factors));
  }

  plus(other: Series, factor = 1): Series {
    return new Series((order) => addScaled(this.term(order).slice(), factor, other.term(order)));
  }

  minus(other: Series): Series {
    return this.plus(other, -1);
  }

  times(other: Series): Series {
    return new Series((order) => {
      const total = new Float64Array(this.term(0).length);
      for (let k = 0; k <= order; k++) addProduct(total, 1, this.term(k), other.term(order - k));
      return total;
    });
  }

  over(other: Series): Series {
    const quotient: Series = new Series((order) => {
      const [total, divisor] = [this.term(order).slice(), other.term(0)];
      for (let k = 0; k < order; k++) addProduct(total, -1, quotient.term(k), other.term(order - k));
      for (let i = 0; i < total.length; i++) total[i] /= divisor[i];
      return total;
    });
    return quotient;
  }

  root(): Series {
    const root: Series = Series.integral(
      () => this.term(0).map(Math.sqrt),
      () => this.rate().over(root).scale(0.5),
    );
    return root;
  }
}

function addScaled(total: Float64Array, factor: number, values: Float64Array): Float64Array {
  for (let i = 0; i < total.length; i++) total[i] += factor * values[i];
  return total;
}

function addProduct(total: Float64Array, sign: number, a: Float64Array, b: Float64Array): Float64Array {
  for (let i = 0; i < total.length; i++) total[i] += sign * a[i] * b[i];
  return total;
}

const scaled = (values: Float64Array, factor: number): Float64Array =>
  addScaled(new Float64Array(values.length), factor, values);
