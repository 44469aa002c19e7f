/** Strengths in the kernel's memory, as `load_strengths` takes them. */
export type Loadable = [
  charges: number,
  dipoles: number,
  largestCharge: number,
  largestDipole: number,
  gradient: boolean,
  tolerance: number,
];

/** The functions of `rust/src/lib.rs` and `ranks.rs`. */
export interface FmmExports {
  largest_size(values: number, count: number): number;
  create_plan(sources: number, sourceCount: number, targets: number, targetCount: number, tolerance: number): number;
  load_strengths(plan: number, ...strengths: Loadable): void;
  expand(plan: number): void;
  finish(plan: number, near: number, potential: number, gradient: number): void;
  list_for_device(plan: number, out: number): void;
  dispose_plan(plan: number): void;
  outline_length(): number;
  create_draft(...points: [...Parameters<FmmExports['create_plan']>, totals: number, outline: number]): number;
  meet_ranks(draft: number, outlines: number, ranks: number, rank: number, lengths: number): void;
  describe_draft(draft: number, out: number, length: number): void;
  complete_draft(draft: number, descriptions: number, length: number): number;
  count_words(plan: number, out: number, ranks: number): void;
  rise(plan: number, messages: number, words: number): void;
  descend(plan: number, messages: number, words: number): void;
}
