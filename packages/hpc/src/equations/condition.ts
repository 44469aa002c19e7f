import type { ChainPoint } from '@wave/mesh';
import type { Curve, Place } from '../boundary/boundary.js';

/** A point of a curve, and the share of its datum in the right-hand side of a row. */
export interface Term extends Place {
  readonly point: ChainPoint;
  readonly share: number;
}

/** The polynomial of the cell around `centre` meets the data at the terms; with none, it passes through the ghost. */
export interface CellCondition {
  readonly centre: number;
  readonly terms: readonly Term[];
}

/** The weighted nodes, less the ghost, make up the terms. */
export interface FittedGhost {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
  readonly terms: readonly Term[];
}

export type Condition = CellCondition | FittedGhost;

/** Gives each ghost node its equation. */
export type GhostRule = (ghost: number) => Condition;

export const termAt = (curve: Curve, s: number, share = 1): Term => ({ curve, s, point: curve.at(s), share });
