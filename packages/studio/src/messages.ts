/** What passes between the page and its workers. */
import type { TriangleMesh, Vector } from '@wave/fields';
import type { CaseFiles, Frames } from '@wave/tank';

export interface CaseText {
  readonly text: string;
  /** By their names without folders. */
  readonly files: CaseFiles;
}

export interface Fault {
  readonly line: number;
  readonly message: string;
}

/** Heights on an even grid, with x running fastest. One row stands for the whole width. */
export interface Heights extends Pick<Frames, 'x' | 'y' | 'counts'> {
  readonly z: Float64Array;
}

export interface Scene {
  readonly bed: Heights;
  readonly surface: Heights;
  /** About their reference points. */
  readonly bodies: readonly (TriangleMesh & { readonly name: string; readonly at: Vector })[];
  readonly gauges: readonly (readonly [x: number, y: number])[];
  /** Of the waves that are expected, for the scale of colours. */
  readonly amplitude: number;
  /** The bed is then only where the drawing ends. */
  readonly deep: boolean;
  readonly steady: boolean;
}

export type Checked =
  | { readonly kind: 'faults'; readonly faults: readonly Fault[] }
  | { readonly kind: 'plan'; readonly scene: Scene; readonly facts: string; readonly warnings: readonly string[] };

export type PlannerMessage = Checked | { readonly kind: 'schema'; readonly schema: object };

export type RunnerOrder =
  | ({ readonly kind: 'run' } & CaseText)
  | { readonly kind: 'open'; readonly checkpoint: Uint8Array }
  | { readonly kind: 'pause' | 'continue' | 'stop' };

export interface Series {
  readonly name: string;
  readonly unit: string;
  readonly table: string;
}

export type RunnerMessage =
  | ({ readonly kind: 'opened' } & CaseText)
  | { readonly kind: 'started'; readonly scene: Scene; readonly duration: number; readonly facts: string }
  /** For each series, its values since the last message. The first is the time. */
  | { readonly kind: 'records'; readonly series: readonly Series[]; readonly values: readonly number[][] }
  | { readonly kind: 'surface'; readonly time: number; readonly surface: Heights }
  | {
      readonly kind: 'ended';
      readonly outcome: string;
      readonly figures: readonly string[];
      readonly notes: readonly string[];
      readonly frames: Frames;
      readonly report: string;
      readonly archive: Uint8Array<ArrayBuffer>;
    }
  | { readonly kind: 'failed'; readonly message: string };

export type PainterOrder =
  | { readonly kind: 'canvas'; readonly canvas: OffscreenCanvas }
  | { readonly kind: 'scene'; readonly scene: Scene }
  | { readonly kind: 'water'; readonly surface: Heights; readonly motions: readonly (readonly number[])[] }
  | ({ readonly kind: 'view' } & Readonly<Record<'pixels' | 'position' | 'turn' | 'projection', number[]>>);

export type PainterMessage =
  | { readonly kind: 'failed' }
  /** With the factor by which heights are drawn too large, and the box around the tank. */
  | { readonly kind: 'shown'; readonly stretch: number; readonly corners: readonly [low: Vector, high: Vector] };
