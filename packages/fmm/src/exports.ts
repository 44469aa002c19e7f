/** Strengths in the kernel's memory, as `load_strengths` takes them. */
export type Loadable = [
  charges: number,
  dipoles: number,
  largestCharge: number,
  largestDipole: number,
  gradient: boolean,
  tolerance: number,
];

/** The functions of `rust/src/lib.rs`. */
export interface FmmExports {
  largest_size(values: number, count: number): number;
  create_plan(sources: number, sourceCount: number, targets: number, targetCount: number, tolerance: number): number;
  load_strengths(plan: number, ...strengths: Loadable): void;
  expand(plan: number): void;
  finish(plan: number, near: number, potential: number, gradient: number): void;
  list_for_device(plan: number, out: number): void;
  dispose_plan(plan: number): void;
}
