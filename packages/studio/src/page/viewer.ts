import * as three from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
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
const KEY_TURN = 0.12;

function clear(group: three.Group): void {
  for (const child of group.children) (child as three.Mesh).geometry.dispose();
  group.clear();
}

/** The tank in three dimensions. It draws only when something has changed. */
export class Viewer {
  private readonly renderer: three.WebGLRenderer;
  private readonly camera = new three.PerspectiveCamera(28);
  private readonly controls: OrbitControls;
  private readonly world = new three.Scene();
  private readonly groups = { all: new three.Group(), fixed: new three.Group(), water: new three.Group() };
  private scene?: Scene;
  private amplitude = 0;
  private framed = '';
  private waiting = false;

  /** Throws where there is no WebGL. */
  constructor(private readonly canvas: HTMLCanvasElement) {
    this.renderer = new three.WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.renderer.setPixelRatio(Math.min(2, devicePixelRatio));
    this.camera.up.set(0, 0, 1);
    this.controls = new OrbitControls(this.camera, canvas);
    this.controls.addEventListener('change', () => this.draw());
    const sun = new three.DirectionalLight('#ffffff', 1.7);
    sun.position.set(-1, -0.6, 1.2);
    this.world.add(
      sun,
      new three.AmbientLight('#ffffff', 1.6),
      this.groups.all.add(this.groups.fixed, this.groups.water),
    );
    new ResizeObserver(() => this.resize()).observe(canvas);
    canvas.addEventListener('keydown', (event) => this.press(event));
  }

  private press(event: KeyboardEvent): void {
    const moves: Record<string, [around: number, up: number, zoom: number]> = {
      ArrowLeft: [-1, 0, 1],
      ArrowRight: [1, 0, 1],
      ArrowUp: [0, -1, 1],
      ArrowDown: [0, 1, 1],
      '+': [0, 0, 0.9],
      '-': [0, 0, 1.1],
    };
    if (!Object.hasOwn(moves, event.key)) return;
    event.preventDefault();
    const [[around, up, zoom], { position, up: upward }, { target }] = [moves[event.key], this.camera, this.controls];
    const arm = position
      .clone()
      .sub(target)
      .applyAxisAngle(upward, around * KEY_TURN);
    position
      .copy(target)
      .addScaledVector(arm.applyAxisAngle(upward.clone().cross(arm).normalize(), up * KEY_TURN), zoom);
    this.controls.update();
  }

  private resize(): void {
    const { clientWidth, clientHeight } = this.canvas;
    this.renderer.setSize(clientWidth, clientHeight, false);
    this.camera.aspect = clientWidth / Math.max(1, clientHeight);
    this.frame();
  }

  private draw(): void {
    if (this.waiting) return;
    this.waiting = true;
    requestAnimationFrame(() => {
      this.waiting = false;
      this.renderer.render(this.world, this.camera);
    });
  }

  /** Backs away until all corners are in view. The user's own view stays while the tank keeps its size. */
  private frame(): void {
    const [{ camera, controls }, box] = [this, new three.Box3().setFromObject(this.groups.fixed)];
    const key = JSON.stringify([box, camera.aspect]);
    if (key === this.framed || box.isEmpty()) return this.draw();
    const [size, direction] = [box.getSize(new three.Vector3()), new three.Vector3(-0.35, -1, 0.55).normalize()];
    const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((k) =>
      new three.Vector3(k & 1, (k >> 1) & 1, k >> 2).multiply(size).add(box.min),
    );
    box.getCenter(controls.target);
    Object.assign(camera, { near: size.length() / 50, far: 50 * size.length() }).updateProjectionMatrix();
    for (let distance = 0.6 * size.length(); distance < 30 * size.length(); distance *= 1.04) {
      camera.position.copy(controls.target).addScaledVector(direction, distance);
      controls.update();
      camera.updateMatrixWorld();
      if (
        corners
          .map((corner) => corner.clone().project(camera))
          .every(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)) < 0.92)
      )
        break;
    }
    this.framed = key;
    this.draw();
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
    this.frame();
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
    this.draw();
  }

  /** `motionOf` gives a column of the motions, in metres or degrees. */
  moveBodies(motionOf: (column: string) => number): void {
    for (const { name, at } of this.scene?.bodies ?? []) {
      const [surge, sway, heave, ...turns] = ['surge', 'sway', 'heave', 'roll', 'pitch', 'yaw'].map((mode) =>
        motionOf(`${name}.${mode}`),
      );
      const [mesh, [roll, pitch, yaw]] = [
        this.groups.fixed.getObjectByName(name),
        turns.map((degrees) => (degrees * Math.PI) / 180),
      ];
      mesh?.position.set(at[0] + surge, at[1] + sway, at[2] + heave);
      mesh?.rotation.set(roll, pitch, yaw, 'ZYX');
    }
    this.draw();
  }
}
