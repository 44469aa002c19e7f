import { requirePositive, type Resolution, type SolverSettings } from '@wave/fields';

export interface LbmOptions {
  /** How the surface moves: by the lattice's own `massExchange` (default), or geometrically by `plic`. */
  readonly tracker?: 'massExchange' | 'plic';
  /** Default `mrt`. `recursive` is slower and quieter. The others have no eddy viscosity, and suit slow or viscous flow only. */
  readonly collision?: 'mrt' | 'recursive' | 'trt' | 'srt';
  /** The constant of the eddy viscosity of `mrt`. Default 0.16. */
  readonly smagorinsky?: number;
  /** Of the tank, bed and bodies. `auto` (default) chooses for each, and is mostly `slip`. */
  readonly walls?: 'auto' | 'slip' | 'noSlip' | 'turbulent';
  /** Seconds over which loads and pressures are smoothed. By default the time that the lattice's sound takes to cross the water, or less in waves. */
  readonly smoothing?: number;
  /** `auto` (default) takes a hardware GPU, else WebAssembly. `webgpu` requires an adapter, and accepts an emulated one. */
  readonly backend?: 'auto' | 'wasm' | 'webgpu';
}

/** What a case gets for the options that it leaves out. */
export const defaultLbmOptions = {
  tracker: 'massExchange',
  collision: 'mrt',
  walls: 'auto',
  backend: 'auto',
} as const satisfies LbmOptions;

export interface LbmSettings extends SolverSettings {
  readonly resolution: Resolution;
  readonly options: LbmOptions & Required<Pick<LbmOptions, keyof typeof defaultLbmOptions>>;
}

export function withDefaults(settings: SolverSettings<LbmOptions> = {}): LbmSettings {
  const {
    resolution = 'normal',
    step,
    threads,
    communicator,
    options: { tracker, collision, walls, backend, ...others } = {},
  } = settings;
  if (typeof resolution === 'object') requirePositive('spacing', resolution.spacing);
  if (step !== undefined) requirePositive('step', step);
  const options = {
    ...others,
    tracker: tracker ?? defaultLbmOptions.tracker,
    collision: collision ?? defaultLbmOptions.collision,
    walls: walls ?? defaultLbmOptions.walls,
    backend: backend ?? defaultLbmOptions.backend,
  };
  return { resolution, step, threads, communicator, options };
}
