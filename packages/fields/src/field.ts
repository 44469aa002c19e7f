import { InputError } from './errors.js';

const quantities = {
  acceleration: { unit: 'm/s²', components: 3 },
  elevation: { unit: 'm', components: 1 },
  fill: { unit: '1', components: 1 },
  potential: { unit: 'm²/s', components: 1 },
  pressure: { unit: 'Pa', components: 1 },
  velocity: { unit: 'm/s', components: 3 },
} as const;

export type Quantity = keyof typeof quantities;

declare const holds: unique symbol;

/** Numbers of one quantity. Any new `Float64Array` will do, but one typed as pressures is no potential. */
export type Values<Q extends string> = Float64Array & { readonly [holds]?: Q };

/** Polygons over shared points. */
export interface SurfaceMesh {
  readonly kind: 'surface';
  /** x, y, z of each point. */
  readonly points: Float64Array;
  readonly cornersPerFace: 3 | 4;
  /** Point indices, anticlockwise seen from outside the water. */
  readonly faces: Uint32Array;
}

/** Evenly spaced points. */
export interface VolumeGrid {
  readonly kind: 'grid';
  readonly origin: readonly [number, number, number];
  readonly spacing: readonly [number, number, number];
  /** Points along x, y and z; x runs fastest in the values. */
  readonly counts: readonly [number, number, number];
}

export type Support = SurfaceMesh | VolumeGrid | { readonly kind: 'points'; readonly points: Float64Array };

/** A quantity at the points of a support, with the components of one point adjacent. */
export interface Field<Q extends Quantity = Quantity, S extends Support = Support> {
  readonly quantity: Q;
  readonly unit: string;
  readonly components: number;
  readonly support: S;
  readonly values: Values<Q>;
}

/** Gives values the unit of their quantity. */
export function createField<Q extends Quantity, S extends Support>(
  quantity: Q,
  support: S,
  values: Values<NoInfer<Q>>,
): Field<Q, S> {
  const points = support.kind === 'grid' ? support.counts.reduce((a, b) => a * b) : support.points.length / 3;
  const { unit, components } = quantities[quantity];
  if (values.length !== points * components) {
    throw new InputError(
      `A ${quantity} on ${points} points needs ${points * components} values, not ${values.length}.`,
    );
  }
  return { quantity, unit, components, support, values };
}
