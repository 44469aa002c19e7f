import { InputError, type Wave } from '@wave/fields';
import { airySeries } from './airy.js';
import { planeFlow, type PlaneKinematics, type PlaneProfile } from './plane-wave.js';
import { checkRegularWave, seriesProfile, type RegularWaveOptions } from './regular-wave.js';

/** Which quantities of a wave change sign when it is mirrored along its heading. */
const MIRROR_SIGNS: PlaneKinematics = {
  potential: 1,
  potentialRate: 1,
  u: -1,
  w: 1,
  stretch: 1,
  shear: -1,
  uRate: -1,
  wRate: 1,
};

/** The linear standing wave, at rest at t = 0 with a crest at the distance `crest` along its heading. */
export function standingWave(options: Omit<RegularWaveOptions, 'current'> & { crest?: number }): Wave {
  checkRegularWave(options);
  const { height, depth, crest = 0 } = options;
  if (!Number.isFinite(crest)) throw new InputError(`crest is ${crest}, but must be finite.`, ['crest']);
  const series = airySeries({ ...options, height: height / 2, current: 0 });
  const half = seriesProfile(series, depth);
  const [mirroredTop, mirrored] = [{ elevation: 0, slope: 0 }, { ...MIRROR_SIGNS }];
  const profile: PlaneProfile = {
    surface(s, time, out) {
      half.surface(s - crest, time, out);
      half.surface(crest - s, time, mirroredTop);
      out.elevation += mirroredTop.elevation;
      out.slope -= mirroredTop.slope;
    },
    kinematics(s, z, time, out) {
      half.kinematics(s - crest, z, time, out);
      half.kinematics(crest - s, z, time, mirrored);
      for (const key of Object.keys(MIRROR_SIGNS) as (keyof PlaneKinematics)[])
        out[key] += MIRROR_SIGNS[key] * mirrored[key];
    },
  };
  const length = (2 * Math.PI) / series.wavenumber;
  return {
    ...planeFlow(profile, options),
    kind: 'standing',
    height,
    period: length / series.speed,
    length,
    detailLength: length,
  };
}
