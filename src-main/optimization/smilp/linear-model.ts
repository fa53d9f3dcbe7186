/** A builder of mixed-integer linear models, independent of the plant and the solver. */

/** A constant plus a weighted sum of columns. A plain number is a constant, and is folded away wherever it occurs. */
export type LinearExpression = number | { constant: number; terms: Map<number, number> };

/** Returns `firstFactor` × the first expression + `otherFactor` × the sum of the others. */
function combineLinear(
  expressions: readonly LinearExpression[],
  firstFactor: number,
  otherFactor: number,
): LinearExpression {
  let terms: Map<number, number> | undefined;
  let constant = 0;
  for (let i = 0; i < expressions.length; i++) {
    const expression = expressions[i];
    const factor = i === 0 ? firstFactor : otherFactor;
    constant += factor * (typeof expression === 'number' ? expression : expression.constant);
    if (typeof expression === 'number') continue;
    terms ??= new Map();
    for (const [column, weight] of expression.terms) {
      const sum = factor * weight + (terms.get(column) ?? 0);
      if (Math.abs(sum) < 1e-11) terms.delete(column);
      else terms.set(column, sum);
    }
  }
  return terms?.size ? { constant, terms } : constant;
}

export function sumLinear(...expressions: LinearExpression[]): LinearExpression {
  return combineLinear(expressions, 1, 1);
}

/** Returns the first expression minus all the others. */
export function subtractLinear(...expressions: LinearExpression[]): LinearExpression {
  return combineLinear(expressions, 1, -1);
}

export function scaleLinear(factor: number, expression: LinearExpression): LinearExpression {
  return combineLinear([expression], factor, 0);
}

export function evaluateLinear(expression: LinearExpression, columnValues: ArrayLike<number>): number {
  if (typeof expression === 'number') return expression;
  let value = expression.constant;
  for (const [column, weight] of expression.terms) value += weight * columnValues[column];
  return value;
}

export interface ModelColumn {
  name: string;
  lower: number;
  upper: number;
  integer: boolean;
}

export interface ModelRow {
  name: string;
  terms: Map<number, number>;
  lower: number;
  upper: number;
}

const computeKey = (expression: LinearExpression): string =>
  typeof expression === 'number' ? `${expression}` : `${expression.constant}+${[...expression.terms]}`;

export class LinearModel {
  readonly columns: ModelColumn[] = [];
  readonly rows: ModelRow[] = [];
  /** The initial value of each column: a complete warm-start solution. */
  readonly start: number[] = [];
  /** Maximised. */
  objective: LinearExpression = 0;
  private readonly splits = new Map<string, LinearExpression[]>();

  continuous(name: string, lower: number, upper: number, start: number): LinearExpression {
    return lower === upper ? lower : this.column({ name, lower, upper, integer: false }, start);
  }

  binary(name: string, start: boolean): LinearExpression {
    return this.column({ name, lower: 0, upper: 1, integer: true }, Number(start));
  }

  column(column: ModelColumn, start: number): LinearExpression {
    this.start.push(start);
    return { constant: 0, terms: new Map([[this.columns.push(column) - 1, 1]]) };
  }

  atStart(expression: LinearExpression): number {
    return evaluateLinear(expression, this.start);
  }

  atMost(name: string, left: LinearExpression, right: LinearExpression): void {
    this.row(name, subtractLinear(left, right), -Infinity);
  }

  equal(name: string, left: LinearExpression, right: LinearExpression): void {
    this.row(name, subtractLinear(left, right), 0);
  }

  /** Adds `lower` ≤ `expression` ≤ 0, unless the column bounds imply it. */
  private row(name: string, expression: LinearExpression, lower: number): void {
    if (typeof expression === 'number') {
      if (expression > 1e-6 || expression < lower - 1e-6) throw new Error(`The constraint ${name} can never hold.`);
      return;
    }
    let maxValue = expression.constant;
    for (const [index, weight] of expression.terms)
      maxValue += weight * this.columns[index][weight > 0 ? 'upper' : 'lower'];
    if (lower === 0 || maxValue > 0)
      this.rows.push({
        name,
        terms: expression.terms,
        lower: lower - expression.constant,
        upper: 0 - expression.constant,
      });
  }

  /**
   * Linearises the product of the binary `on` with each of `modes`. At most one mode is 1, and exactly one if `on` is
   * 1. The products are implicitly integer, and this flow formulation has a tighter relaxation than separate ANDs.
   * Identical products are shared between scenarios. `name` maps a label to a row or column name.
   */
  split(
    name: (label: string) => string,
    on: LinearExpression,
    modes: Record<string, LinearExpression>,
  ): LinearExpression[] {
    const [labels, expressions] = [Object.keys(modes), Object.values(modes)];
    const [first, ...others] = expressions.flatMap((expression, i) => (expression === 0 ? [] : [i]));
    if (on === 1) return expressions;
    if (on === 0 || !others.length) return expressions.map((_, i) => (i === first ? on : 0));
    const key = [on, ...expressions].map(computeKey).join(' ');
    const cached = this.splits.get(key);
    if (cached) return cached;

    const products: LinearExpression[] = expressions.map(() => 0);
    for (const i of others)
      products[i] = this.continuous(name(labels[i]), 0, 1, this.atStart(on) * this.atStart(expressions[i]));
    products[first] = subtractLinear(on, ...products);
    this.atMost(name('sum'), 0, products[first]);
    for (const i of [first, ...others]) this.atMost(name(`${labels[i]}Limit`), products[i], expressions[i]);
    this.splits.set(key, products);
    return products;
  }

  /** Returns the product (AND) of two binary expressions. */
  both(name: (label: string) => string, a: LinearExpression, b: LinearExpression): LinearExpression {
    return this.split(name, a, { no: subtractLinear(1, b), yes: b })[1];
  }
}
