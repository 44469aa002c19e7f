/**
 * Knots for interpolation at `sites`: the sites themselves for an odd degree, their midpoints for an even one.
 * They run on past both ends, evenly or periodically, so that evenly spaced sites give one shape of B-spline.
 * B-spline i then peaks at site i − ⌊degree/2⌋.
 */
export function interpolationKnots(sites: readonly number[], degree: number, periodic: boolean): Float64Array {
  const last = sites.length - 1;
  const site = (i: number): number => {
    if (periodic) return sites[i - last * Math.floor(i / last)] + Math.floor(i / last) * (sites[last] - sites[0]);
    if (i < 0) return sites[0] + i * (sites[1] - sites[0]);
    return i > last ? sites[last] + (i - last) * (sites[last] - sites[last - 1]) : sites[i];
  };
  const splineCount = sites.length + 2 * Math.floor(degree / 2);
  return Float64Array.from({ length: splineCount + degree + 1 }, (_, k) =>
    degree % 2 === 1 ? site(k - degree) : (site(k - degree - 1) + site(k - degree)) / 2,
  );
}

/** The first of the B-splines that are non-zero at t. The end spans extend outwards. */
export function findSpan(knots: Float64Array, degree: number, t: number): number {
  let [low, high] = [0, knots.length - 2 * degree - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (knots[middle + degree] <= t) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The B-splines of one span, or a derivative of them, by the Cox–de Boor recurrence. */
export function spanWeights(
  knots: Float64Array,
  degree: number,
  span: number,
  t: number,
  derivative: number,
): number[] {
  const weights = new Array<number>(degree + 1).fill(0);
  weights[0] = derivative > degree ? 0 : 1;
  for (let level = 1; level <= degree; level++) {
    const differentiate = level > degree - derivative;
    let carried = 0;
    for (let i = 0; i < level; i++) {
      const left = knots[span + degree + 1 + i - level];
      const right = knots[span + degree + 1 + i];
      const share = weights[i] / (right - left);
      weights[i] = carried + share * (differentiate ? -level : right - t);
      carried = share * (differentiate ? level : t - left);
    }
    weights[level] = carried;
  }
  return weights;
}
