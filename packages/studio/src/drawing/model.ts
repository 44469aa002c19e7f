import * as three from 'three';
import type { Heights, Scene } from '../messages.js';
import { colourByHeight, heightAt, meshGeometry, slab } from './geometry.js';

const lambert = (settings: three.MeshLambertMaterialParameters) =>
  new three.MeshLambertMaterial({ side: three.DoubleSide, ...settings });
const MATERIALS = {
  water: lambert({
    vertexColors: true,
    transparent: true,
    opacity: 0.8,
    polygonOffset: true,
    polygonOffsetFactor: 2,
    polygonOffsetUnits: 2,
  }),
  depth: new three.MeshBasicMaterial({
    color: '#2a7fc0',
    transparent: true,
    opacity: 0.35,
    side: three.DoubleSide,
    depthWrite: false,
  }),
  bed: lambert({ color: '#d9c9a3' }),
  deep: new three.MeshBasicMaterial({ color: '#3f7cb0' }),
  body: lambert({ color: '#e08a2e', flatShading: true }),
  gauge: new three.LineBasicMaterial({ color: '#c2410c' }),
};
/** Heights are stretched until the tank is this share of its length tall, or its waves that. */
const STRETCH = { tank: 0.12, waves: 0.02, most: 20 };

function clear(group: three.Group): void {
  for (const child of group.children) (child as three.Mesh).geometry.dispose();
  group.clear();
}

/** The tank in three dimensions, with its lights. */
export class Model {
  readonly world = new three.Scene();
  private readonly groups = { all: new three.Group(), fixed: new three.Group(), water: new three.Group() };
  private scene?: Scene;
  private amplitude = 0;

  constructor() {
    const sun = new three.DirectionalLight('#ffffff', 1.7);
    sun.position.set(-1, -0.6, 1.2);
    this.world.add(
      sun,
      new three.AmbientLight('#ffffff', 1.6),
      this.groups.all.add(this.groups.fixed, this.groups.water),
    );
  }

  /** Around all but the water. */
  get box(): three.Box3 {
    return new three.Box3().setFromObject(this.groups.fixed);
  }

  /** Gives the factor by which heights are drawn too large. Bodies keep their shapes. */
  show(scene: Scene): number {
    const [{ bed, bodies, gauges, amplitude }, { all, fixed }] = [(this.scene = scene), this.groups];
    const [length, deepest] = [bed.x[1] - bed.x[0], bed.z.reduce((a, b) => Math.min(a, b))];
    const wanted = Math.min(
      (STRETCH.tank * length) / (amplitude - deepest),
      (STRETCH.waves * length) / amplitude,
      STRETCH.most,
    );
    all.scale.z = bodies.length > 0 ? 1 : Math.max(1, Math.floor(wanted));
    all.updateMatrixWorld();
    clear(fixed);
    fixed.add(
      ...slab(bed, () => deepest - (0.012 * length) / all.scale.z).map(
        (part) => new three.Mesh(part, scene.deep ? MATERIALS.deep : MATERIALS.bed),
      ),
    );
    for (const { name, at, points, triangles } of bodies) {
      const mesh = Object.assign(new three.Mesh(meshGeometry(points, triangles), MATERIALS.body), { name });
      mesh.position.set(...at);
      fixed.add(mesh);
    }
    const top = 1.3 * amplitude + (0.02 * length) / all.scale.z;
    const shown = gauges.filter(([x, y]) => x >= bed.x[0] && x <= bed.x[1] && Math.abs(y) <= bed.y[1]);
    // The last has no length. It keeps the crests in the picture.
    const staffs = [
      ...shown.flatMap(([x, y]) => [x, y, heightAt(bed, x, y), x, y, top]),
      ...[0, 1].flatMap(() => [bed.x[0], 0, top]),
    ];
    fixed.add(
      new three.LineSegments(
        new three.BufferGeometry().setAttribute('position', new three.Float32BufferAttribute(staffs, 3)),
        MATERIALS.gauge,
      ),
    );
    this.amplitude = amplitude;
    this.setSurface(scene.surface);
    return all.scale.z;
  }

  setSurface(surface: Heights): void {
    const [{ water }, bed] = [this.groups, this.scene?.bed ?? surface];
    this.amplitude = surface.z.reduce((most, z) => Math.max(most, Math.abs(z) || 0), this.amplitude);
    const [top, sides] = slab(surface, (x, y) => heightAt(bed, x, y));
    clear(water);
    water.add(
      new three.Mesh(colourByHeight(top, this.amplitude), MATERIALS.water),
      new three.Mesh(sides, MATERIALS.depth),
    );
  }

  /** The six displacements of each body, in metres and degrees. */
  moveBodies(motions: readonly (readonly number[])[]): void {
    this.scene?.bodies.forEach(({ name, at }, body) => {
      const [surge, sway, heave, ...turns] = motions[body];
      const [mesh, [roll, pitch, yaw]] = [this.groups.fixed.getObjectByName(name), turns.map(three.MathUtils.degToRad)];
      mesh?.position.set(at[0] + surge, at[1] + sway, at[2] + heave);
      mesh?.rotation.set(roll, pitch, yaw, 'ZYX');
    });
  }
}
