/** A size that starts at `first`, grows by `growth` of the distance, and levels off smoothly at `largest`. */
export function growingSize(distance: number, first: number, growth: number, largest: number): number {
  if (first >= largest) return largest;
  if (largest === Infinity) return first + growth * distance;
  return first + (largest - first) * Math.tanh((growth * distance) / (largest - first));
}

const SUBSTEPS = 8;

/** One Runge–Kutta step of dx/ds = size(x), where s counts elements. */
function march(size: (x: number) => number, x: number, step: number): number {
  const a = size(x);
  const b = size(x + (step * a) / 2);
  const c = size(x + (step * b) / 2);
  return x + (step * (a + 2 * b + 2 * c + size(x + step * c))) / 6;
}

/**
 * Nodes from `low` to `high` whose spacing follows `size(x)`. They are a smooth function of their index if the size
 * is smooth, which splines need to keep their order.
 */
export function gradedNodes(
  [low, high]: readonly [number, number],
  size: (x: number) => number,
  { least = 1, even = false } = {},
): number[] {
  const confined = (x: number): number => size(Math.min(high, x));
  let [x, elements] = [low, 0];
  for (let next; (next = march(confined, x, 1 / SUBSTEPS)) < high; x = next) elements += 1 / SUBSTEPS;
  elements += (high - x) / confined((x + high) / 2);
  // A few per cent of slack spares an element where the length is nearly a whole number of them.
  const needed = Math.max(least, Math.ceil(elements - 0.05));
  const count = even ? needed + (needed % 2) : needed;
  const nodes = [low];
  for (let index = 0, at = low; index < count; index++) {
    for (let substep = 0; substep < SUBSTEPS; substep++) at = march(confined, at, elements / (count * SUBSTEPS));
    nodes.push(at);
  }
  return nodes.map((node, index) =>
    index === count ? high : low + ((node - low) * (high - low)) / (nodes[count] - low),
  );
}
