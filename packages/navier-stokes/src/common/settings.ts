import { availableThreads } from '@wave/runtime';

/** The trial step that finds the first pressure, over the longest. */
export const TRIAL = 0.05;

/**
 * Faces keep the difference between their velocity and that of their neighbours' mean, so that linear waves lose
 * nothing to the projection. They forget it at this share of the rate at which water crosses a cell, as in the
 * interpolation of Rhie and Chow (1983) in the form of Choi (1999).
 */
export const FORGETTING = 0.5;

/** A smaller system gains nothing from more threads. */
const SHARED_FROM = 20_000;

export const threadsFor = (size: number, threads?: number): number =>
  size < SHARED_FROM ? 1 : availableThreads(threads);
