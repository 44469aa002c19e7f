import { InputError } from '@wave/fields';

/** One figure as a run on one grid gave it. */
export interface GridValue {
  readonly spacing: number;
  readonly value: number;
}

export interface Convergence {
  /**
   * `converging`: the changes shrink steadily. `settled`: they are too small to tell. `oscillating`: they shrink, but
   * change sign. `diverging`: they do not shrink, or too slowly for any estimate.
   */
  readonly verdict: 'converging' | 'settled' | 'oscillating' | 'diverging';
  /** On the finest grid. */
  readonly value: number;
  /** Observed on the three finest. */
  readonly order?: number;
  /** To a spacing of zero, by Richardson. */
  readonly extrapolated?: number;
  /** The exact value is expected within this of `value`. Absent where it diverges. */
  readonly errorBar?: number;
  /** The grid convergence index: `errorBar` over the size of `value`. */
  readonly index?: number;
}

/** Below this, errors fall too slowly to estimate. */
const LEAST_ORDER = 0.5;
/** Factors of safety, for an order that two triples of grids agree on to a tenth and for any other (Roache 1994). */
const SAFETY = { confirmed: 1.25, usual: 3, agreement: 0.1 };
/** Grids closer than this ratio differ by less than their noise. */
const LEAST_RATIO = 1.1;

/** The p for which value = exact + C hᵖ passes through three grids, coarsest first (Celik et al. 2008). */
function observedOrder([a, b, c]: readonly GridValue[]): number {
  const ratio = (b.value - c.value) / (a.value - b.value);
  if (!(ratio > 0)) return NaN;
  const [first, second] = [a.spacing / b.spacing, c.spacing / b.spacing];
  let [low, high] = [-20, 30];
  for (let round = 0; round < 60; round++) {
    const order = (low + high) / 2;
    if ((1 - second ** order) / (first ** order - 1) > ratio) low = order;
    else high = order;
  }
  return (low + high) / 2;
}

/** Three or more grids, coarsest first. Throws an `InputError` if they cannot show convergence. */
export function checkSpacings(spacings: readonly number[]): void {
  if (spacings.length < 3) throw new InputError(`There are ${spacings.length} grids, but convergence needs 3 or more.`);
  const close = spacings.findIndex((own, k) => !(own > 0) || (k > 0 && !(spacings[k - 1] >= LEAST_RATIO * own)));
  if (close < 0) return;
  const listed = spacings.map((own) => Number(own.toPrecision(3))).join(', ');
  throw new InputError(
    `The spacings are ${listed}, but each must be positive and ${LEAST_RATIO} times the next or more. Choose others.`,
  );
}

/**
 * How far the finest of three or more grids can be trusted. Changes within `noise` count as none. An order above the
 * method's `formalOrder` is taken for errors that cancel by chance (Oberkampf and Roy 2010).
 */
export function gridConvergence(grids: readonly GridValue[], { noise = 0, formalOrder = 4 } = {}): Convergence {
  const sorted = grids.toSorted((a, b) => b.spacing - a.spacing);
  checkSpacings(sorted.map(({ spacing }) => spacing));
  const [coarse, middle, fine] = sorted.slice(-3);
  const [{ value }, before, last] = [fine, middle.value - coarse.value, fine.value - middle.value];
  const bounded = (errorBar: number) => ({
    value,
    errorBar,
    ...(value !== 0 && { index: errorBar / Math.abs(value) }),
  });
  const spread = Math.max(Math.abs(before), Math.abs(last), Math.abs(before + last));
  if (spread <= noise) return { verdict: 'settled', ...bounded(SAFETY.usual * spread) };
  if (before * last <= 0)
    return Math.abs(last) < Math.abs(before)
      ? { verdict: 'oscillating', ...bounded(Math.max(spread, SAFETY.usual * Math.abs(last))) }
      : { verdict: 'diverging', value };
  const order = observedOrder([coarse, middle, fine]);
  if (!(order >= LEAST_ORDER)) return { verdict: 'diverging', value, ...(Number.isFinite(order) && { order }) };
  const earlier = sorted.length > 3 ? observedOrder(sorted.slice(-4)) : NaN;
  const confirmed = Math.abs(earlier / order - 1) <= SAFETY.agreement;
  const [ratio, trusted] = [middle.spacing / fine.spacing, confirmed ? order : Math.min(order, formalOrder)];
  // With an order that is not trusted, the last change may be small by chance. The one before it bounds the error too.
  const remaining = Math.max(
    Math.abs(last) / (ratio ** trusted - 1),
    Math.abs(before) / ((coarse.spacing / middle.spacing) ** trusted - 1) / ratio ** trusted,
  );
  const extrapolated = value + last / (ratio ** order - 1);
  return {
    verdict: 'converging',
    order,
    extrapolated,
    ...bounded((confirmed ? SAFETY.confirmed : SAFETY.usual) * remaining),
  };
}
