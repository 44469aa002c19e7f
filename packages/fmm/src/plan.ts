import { InputError } from '@wave/fields';
import type { Gpu, Kernel } from '@wave/runtime';
import type { FmmExports, Loadable } from './exports.js';
import { countPoints, requireLength, requireTolerance } from './inputs.js';
import { DeviceNearField, FIELD_VALUES, RECORD_BYTES } from './near-field.js';
import { Temporaries } from './temporaries.js';

export interface FmmPoints {
  /** x, y, z of each source. */
  readonly sources: Float64Array;
  /** x, y, z of each target; the sources if absent. */
  readonly targets?: Float64Array;
}

export interface FmmStrengths {
  /** One for each source. */
  readonly charges?: Float64Array;
  /** Three for each source. */
  readonly dipoles?: Float64Array;
  /** Whether to return the gradient too. */
  readonly gradient?: boolean;
  /** A looser tolerance than the plan's, up to 0.1, for a quicker sum. */
  readonly tolerance?: number;
}

export interface FmmResult {
  readonly potential: Float64Array;
  /** Three values for each target, when asked for. */
  readonly gradient?: Float64Array;
}

/** Where the near field was summed. */
type Located<Result> = Result & { readonly backend: 'wasm' | 'webgpu' };

export interface FmmPlan {
  /** Sums in WebAssembly. */
  evaluate(strengths: FmmStrengths & { gradient: true }): Required<FmmResult>;
  evaluate(strengths: FmmStrengths): FmmResult;
  /** The same sum, with its near field on the GPU where `backend` allows. */
  evaluateAsync(strengths: FmmStrengths & { gradient: true }): Promise<Located<Required<FmmResult>>>;
  evaluateAsync(strengths: FmmStrengths): Promise<Located<FmmResult>>;
  dispose(): void;
}

/** Checks the strengths of `count` sources, and copies them to the kernel. */
export function acceptStrengths(
  { charges, dipoles, gradient, tolerance: asked }: FmmStrengths,
  count: number,
  planned: number,
  memory: Temporaries,
): Loadable {
  const tolerance = asked ?? planned;
  requireTolerance(tolerance, planned);
  if (!charges && !dipoles) throw new InputError('Nothing to sum: give charges, dipoles or both.');
  if (charges) requireLength('charges', charges, count, `${count}, one for each source`);
  if (dipoles) requireLength('dipoles', dipoles, 3 * count, `${3 * count}, three for each source`);
  const [charge, dipole] = [memory.copy('charges', charges), memory.copy('dipoles', dipoles)];
  return [charge.address, dipole.address, charge.largest, dipole.largest, Boolean(gradient), tolerance];
}

/** The field at `count` targets, which `write` puts at the addresses that it is given. */
export function readField(
  memory: Temporaries,
  count: number,
  gradient: boolean,
  write: (potential: number, gradient: number) => void,
): FmmResult {
  const potential = memory.reserve(Float64Array, count);
  const slopes = gradient ? memory.reserve(Float64Array, 3 * count) : undefined;
  write(potential.address, slopes?.address ?? 0);
  return { potential: potential.view.slice(), ...(slopes && { gradient: slopes.view.slice() }) };
}

class Plan {
  private readonly sourceCount: number;
  private readonly targetCount: number;
  /** 0 without sources or without targets. */
  private readonly address: number;
  private loaded?: Loadable;
  private device?: Promise<DeviceNearField | undefined>;
  private disposed = false;

  constructor(
    private readonly kernel: Kernel<FmmExports>,
    { sources, targets }: FmmPoints,
    private readonly tolerance: number,
    private readonly findGpu: () => Promise<Gpu | undefined>,
  ) {
    this.sourceCount = countPoints('sources', sources);
    this.targetCount = targets ? countPoints('targets', targets) : this.sourceCount;
    this.address = Temporaries.during(kernel, (memory) => {
      const from = memory.copy('sources', sources).address;
      const to = memory.copy('targets', targets).address || from;
      if (this.sourceCount === 0 || this.targetCount === 0) return 0;
      return kernel.call((wasm) => wasm.create_plan(from, this.sourceCount, to, this.targetCount, tolerance));
    });
  }

  readonly evaluate = (strengths: FmmStrengths): FmmResult =>
    Temporaries.during(this.kernel, (memory) => this.finish(this.accept(strengths, memory), 0, memory));

  readonly evaluateAsync = async (strengths: FmmStrengths): Promise<Located<FmmResult>> => {
    const memory = new Temporaries(this.kernel);
    try {
      const [loadable, device] = [this.accept(strengths, memory), await (this.device ??= this.listForDevice())];
      if (!device) return { ...this.finish(loadable, 0, memory), backend: 'wasm' };
      const near = memory.reserve(Float32Array, FIELD_VALUES * this.targetCount);
      this.load(loadable);
      // The far field is summed while the device works.
      await Promise.all([device.sum(loadable[4], near.view), Promise.resolve(this.expand(loadable))]);
      return { ...this.finish(loadable, near.address, memory), backend: 'webgpu' };
    } finally {
      memory.release();
    }
  };

  readonly dispose = (): void => {
    if (!this.disposed && this.kernel.alive) this.call((wasm) => wasm.dispose_plan(this.address));
    this.device?.then((device) => device?.dispose()).catch(() => undefined);
    this.disposed = true;
  };

  private call(action: (wasm: FmmExports) => void): void {
    if (this.disposed) throw new InputError('This plan was disposed of. Make a new one.');
    if (this.address !== 0) this.kernel.call(action);
  }

  private accept(strengths: FmmStrengths, memory: Temporaries): Loadable {
    return acceptStrengths(strengths, this.sourceCount, this.tolerance, memory);
  }

  private load(loadable: Loadable): void {
    this.call((wasm) => wasm.load_strengths(this.address, ...loadable));
  }

  private expand(loadable: Loadable): void {
    this.call((wasm) => wasm.expand(this.address));
    this.loaded = loadable;
  }

  private finish(loadable: Loadable, near: number, memory: Temporaries): FmmResult {
    // Another evaluation may have come between the start of this one and the device's answer.
    if (this.loaded !== loadable) {
      this.load(loadable);
      this.expand(loadable);
    }
    return readField(memory, this.targetCount, loadable[4], (potential, gradient) =>
      this.call((wasm) => wasm.finish(this.address, near, potential, gradient)),
    );
  }

  /** Undefined without a GPU, for points that need double precision, and for lists past the device's limits. */
  private async listForDevice(): Promise<DeviceNearField | undefined> {
    const [gpu, out] = [await this.findGpu(), this.kernel.allocate(Uint32Array, 4)];
    if (gpu) this.call((wasm) => wasm.list_for_device(this.address, out.address));
    const [targets, neighbours, sources, neighbourCount] = out.view;
    out.release();
    if (!gpu || targets === 0) return undefined;
    const device = new DeviceNearField(gpu, {
      targets: this.kernel.bytes(targets, RECORD_BYTES * this.targetCount),
      neighbours: this.kernel.bytes(neighbours, RECORD_BYTES * neighbourCount),
      sources: this.kernel.bytes(sources, RECORD_BYTES * this.sourceCount),
    });
    return device.fits ? device : undefined;
  }
}

export function createPlan(...parts: ConstructorParameters<typeof Plan>): FmmPlan {
  const { evaluate, evaluateAsync, dispose } = new Plan(...parts);
  return { evaluate, evaluateAsync, dispose } as FmmPlan;
}
