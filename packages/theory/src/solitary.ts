import { InputError, requirePositive, shortNumber, type Wave } from '@wave/fields';
import { solveBabenko } from './babenko.js';
import { ConformalMap } from './conformal-map.js';
import { planeFlow, planeSettings, type PlaneProfile, type PlaneWaveOptions } from './plane-wave.js';

export interface SolitaryWaveOptions extends PlaneWaveOptions {
  /** Of the crest above still water. */
  readonly height: number;
  readonly depth: number;
  /** The distance of the crest along the heading at t = 0. Default 0. */
  readonly crest?: number;
}

export interface SolitaryWave extends Wave {
  readonly kind: 'solitary';
  readonly speed: number;
}

/** Higher waves are unstable (Tanaka 1986); the highest of all has 0.833. */
const LARGEST_RELATIVE_HEIGHT = 0.78;
/** For lower ones, rounding hides how much faster than √(gh) they travel. */
const SMALLEST_RELATIVE_HEIGHT = 1e-4;

function checkSolitaryWave({ height, depth, crest = 0 }: SolitaryWaveOptions): void {
  requirePositive('height', height);
  requirePositive('depth', depth);
  if (!Number.isFinite(crest)) throw new InputError(`crest is ${crest}, but must be finite.`, ['crest']);
  const [lowest, highest] = [SMALLEST_RELATIVE_HEIGHT * depth, LARGEST_RELATIVE_HEIGHT * depth];
  if (height > highest) {
    const limit = `${shortNumber(highest)} m (${LARGEST_RELATIVE_HEIGHT} of the depth)`;
    throw new InputError(`height is ${height} m, past the breaking limit of ${limit}. Lower it.`, ['height']);
  }
  if (height < lowest)
    throw new InputError(`height is ${height} m, but must be ${shortNumber(lowest)} m or more.`, ['height']);
}

/** The solitary wave of the full equations: the wave of Tanaka (1986), found by conformal mapping. */
export function solitaryWave(options: SolitaryWaveOptions): SolitaryWave {
  checkSolitaryWave(options);
  const { height, depth, crest = 0 } = options;
  const wave = solveBabenko(height / depth);
  const [map, speed] = [new ConformalMap(wave), wave.speed * Math.sqrt(planeSettings(options).gravity * depth)];
  const profile: PlaneProfile = {
    surface(s, time, out) {
      const value = map.onSurface((s - crest - speed * time) / depth);
      out.elevation = depth * value.shiftZ;
      out.slope = value.firstImaginary / (1 + value.firstReal);
    },
    // The complex potential is c(z − ζ), so u − iw = c(1 − 1/z′), and its derivative is c z″/z′³.
    kinematics(s, z, time, out) {
      const value = map.inside((s - crest - speed * time) / depth, z / depth);
      const [size, angle] = [
        Math.hypot(1 + value.firstReal, value.firstImaginary),
        Math.atan2(value.firstImaginary, 1 + value.firstReal),
      ];
      const [scale, cos, sin] = [speed / (depth * size ** 3), Math.cos(3 * angle), Math.sin(3 * angle)];
      out.potential = speed * depth * value.shiftX;
      out.u = speed * (1 - Math.cos(angle) / size);
      out.w = (-speed * Math.sin(angle)) / size;
      out.stretch = scale * (value.secondReal * cos + value.secondImaginary * sin);
      out.shear = scale * (value.secondReal * sin - value.secondImaginary * cos);
      out.potentialRate = -speed * out.u;
      out.uRate = -speed * out.stretch;
      out.wRate = -speed * out.shear;
    },
  };
  const top = map.at(0, 0);
  const crestCurvature = -top.secondImaginary / (depth * (1 + top.firstReal) ** 2);
  const length = (4 * Math.PI * depth) / wave.decay;
  // A pulse has a broad spectrum, so it needs twice the points of a sine wave with its crest.
  const detailLength = Math.PI * Math.sqrt(height / crestCurvature);
  return {
    ...planeFlow(profile, options),
    kind: 'solitary',
    height,
    period: length / speed,
    length,
    detailLength,
    speed,
  };
}
