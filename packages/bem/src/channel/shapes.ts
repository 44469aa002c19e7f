export type Local = readonly [u: number, v: number];

/** A quadratic element on the unit square, which is a cell of the mesh. */
export interface ElementKind {
  /** Corners and midsides in turn, anticlockwise. */
  readonly nodes: readonly Local[];
  /** The shape functions, then their slopes along u, then along v. */
  shapes(u: number, v: number): number[];
}

const withMidsides = (corners: readonly Local[]): Local[] =>
  corners.flatMap(([u, v], k): Local[] => {
    const [nextU, nextV] = corners[(k + 1) % corners.length];
    return [
      [u, v],
      [(u + nextU) / 2, (v + nextV) / 2],
    ];
  });

function put(out: number[], node: number, value: number, alongU: number, alongV: number): void {
  out[node] = value;
  out[node + out.length / 3] = alongU;
  out[node + (2 * out.length) / 3] = alongV;
}

const SQUARE: Local[] = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** Eight nodes. In ξ, ς from −1 to 1: ¼(1 + ξξⱼ)(1 + ςςⱼ)(ξξⱼ + ςςⱼ − 1) at a corner, and ½(1 − ξ²)(1 + ςςⱼ) at a midside. */
export const quadrilateral: ElementKind = {
  nodes: withMidsides(SQUARE),
  shapes(u, v) {
    const [xi, zeta, out] = [2 * u - 1, 2 * v - 1, new Array<number>(24).fill(0)];
    this.nodes.forEach((node, k) => {
      const i = 2 * node[0] - 1;
      const j = 2 * node[1] - 1;
      const a = 1 + xi * i;
      const b = 1 + zeta * j;
      if (i === 0) put(out, k, ((1 - xi * xi) * b) / 2, -2 * xi * b, (1 - xi * xi) * j);
      else if (j === 0) put(out, k, ((1 - zeta * zeta) * a) / 2, (1 - zeta * zeta) * i, -2 * zeta * a);
      else put(out, k, (a * b * (a + b - 3)) / 4, (i * b * (2 * a + b - 3)) / 2, (j * a * (a + 2 * b - 3)) / 2);
    });
    return out;
  },
};

/** Six nodes, on half of the square. In its barycentric L: L(2L − 1) at a corner, and 4LL′ at a midside. */
function triangle(leftOut: number): ElementKind {
  const corners = [1, 2, 3].map((k) => SQUARE[(leftOut + k) % 4]);
  const planes = corners.map((_, k) => {
    const [[fromU, fromV], [toU, toV]] = [corners[(k + 1) % 3], corners[(k + 2) % 3]];
    return { level: toV * fromU - toU * fromV, u: fromV - toV, v: toU - fromU };
  });
  return {
    nodes: withMidsides(corners),
    shapes(u, v) {
      const out = new Array<number>(18).fill(0);
      planes.forEach((own, k) => {
        const next = planes[(k + 1) % 3];
        const a = own.level + own.u * u + own.v * v;
        const b = next.level + next.u * u + next.v * v;
        put(out, 2 * k, a * (2 * a - 1), (4 * a - 1) * own.u, (4 * a - 1) * own.v);
        put(out, 2 * k + 1, 4 * a * b, 4 * (own.u * b + a * next.u), 4 * (own.v * b + a * next.v));
      });
      return out;
    },
  };
}

/** The two ways to halve the square. */
export const triangles = [
  [triangle(1), triangle(3)],
  [triangle(0), triangle(2)],
];

export const cornersOf = ({ nodes }: ElementKind): Local[] => nodes.filter((_, k) => k % 2 === 0);

export function holds(kind: ElementKind, [u, v]: Local): boolean {
  return cornersOf(kind).every(([fromU, fromV], k, all) => {
    const [toU, toV] = all[(k + 1) % all.length];
    return (toU - fromU) * (v - fromV) - (toV - fromV) * (u - fromU) > -1e-9;
  });
}
