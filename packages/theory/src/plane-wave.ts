import { InputError, requirePositive, type PotentialFlow, type Water } from '@wave/fields';

export interface PlaneWaveOptions {
  /** Degrees from +x towards +y. Default 0. */
  readonly heading?: number;
  /** Default 9.81 m/s². */
  readonly gravity?: number;
  /** Default 1000 kg/m³. */
  readonly density?: number;
}

/** The flow at one point of a vertical plane, with s the distance along the heading. */
export interface PlaneKinematics {
  potential: number;
  potentialRate: number;
  u: number;
  w: number;
  /** ∂u/∂s = −∂w/∂z */
  stretch: number;
  /** ∂u/∂z = ∂w/∂s */
  shear: number;
  uRate: number;
  wRate: number;
}

export interface PlaneProfile {
  surface(s: number, time: number, out: { elevation: number; slope: number }): void;
  kinematics(s: number, z: number, time: number, out: PlaneKinematics): void;
}

export function planeSettings(options: PlaneWaveOptions): Pick<Water, 'gravity' | 'density'> & { heading: number } {
  const { heading = 0, gravity = 9.81, density = 1000 } = options;
  requirePositive('gravity', gravity);
  requirePositive('density', density);
  if (!Number.isFinite(heading)) throw new InputError(`heading is ${heading}, but must be finite.`, ['heading']);
  return { heading, gravity, density };
}

/** Lays a flow in a vertical plane along a heading. */
export function planeFlow(profile: PlaneProfile, options: PlaneWaveOptions): PotentialFlow & { heading: number } {
  const { heading, gravity, density } = planeSettings(options);
  const [cos, sin] = [Math.cos((heading * Math.PI) / 180), Math.sin((heading * Math.PI) / 180)];
  const top = { elevation: 0, slope: 0 };
  const at = { potential: 0, potentialRate: 0, u: 0, w: 0, stretch: 0, shear: 0, uRate: 0, wRate: 0 };
  const writeVector = (out: Float64Array, offset: number, along: number, up: number): void => {
    out[offset] = along * cos;
    out[offset + 1] = along * sin;
    out[offset + 2] = up;
  };
  return {
    heading,
    sampleSurface(time, points, { elevation, slope }) {
      for (let i = 0; 2 * i < points.length; i++) {
        profile.surface(points[2 * i] * cos + points[2 * i + 1] * sin, time, top);
        if (elevation) elevation[i] = top.elevation;
        if (slope) slope[2 * i] = top.slope * cos;
        if (slope) slope[2 * i + 1] = top.slope * sin;
      }
    },
    sample(time, points, out) {
      for (let i = 0; 3 * i < points.length; i++) {
        const z = points[3 * i + 2];
        profile.kinematics(points[3 * i] * cos + points[3 * i + 1] * sin, z, time, at);
        if (out.potential) out.potential[i] = at.potential;
        if (out.potentialRate) out.potentialRate[i] = at.potentialRate;
        if (out.pressure) out.pressure[i] = -density * (at.potentialRate + (at.u ** 2 + at.w ** 2) / 2 + gravity * z);
        if (out.velocity) writeVector(out.velocity, 3 * i, at.u, at.w);
        if (out.acceleration) writeVector(out.acceleration, 3 * i, at.uRate, at.wRate);
        if (out.velocityGradient) {
          writeVector(out.velocityGradient, 9 * i, at.stretch * cos, at.shear * cos);
          writeVector(out.velocityGradient, 9 * i + 3, at.stretch * sin, at.shear * sin);
          writeVector(out.velocityGradient, 9 * i + 6, at.shear, -at.stretch);
        }
      }
    },
  };
}
