/** What the page's script needs to draw the surface. */
export interface Film {
  readonly x: readonly [number, number];
  readonly y: readonly [number, number];
  readonly counts: readonly [number, number];
  /** The frames as 16-bit integers in base 64, of which 32767 stands for `peak`. */
  readonly data: string;
  /** Where there is dry ground: one byte for each point of each frame, 0 if it is dry. In base 64. */
  readonly wet?: string;
  readonly peak: number;
  readonly exaggeration: number;
  /** For each frame, the cells in which other bodies cross the surface. */
  readonly covered: readonly (readonly number[])[];
  /** x, y and radius, of those that are fixed. */
  readonly cylinders: readonly (readonly [number, number, number])[];
}

/**
 * Returns what draws a frame of the surface in an oblique view, from back to front. The page receives this function as text, so it must use
 * nothing from outside itself.
 */
export function surfacePlayer(film: Film, canvas: HTMLCanvasElement): (frame: number) => void {
  const [context, wet] = [canvas.getContext('2d'), film.wet && atob(film.wet)];
  if (!context) return () => undefined;
  const levels = new Int16Array(Uint8Array.from(atob(film.data), (character) => character.charCodeAt(0)).buffer);
  const [[left, right], [near, far], [columns, rows]] = [film.x, film.y, film.counts];
  const [dx, dy, lift, shear, tilt] = [
    (right - left) / (columns - 1),
    (far - near) / (rows - 1),
    film.peak * film.exaggeration,
    0.35,
    0.45,
  ];
  const covered = film.covered.map((cells) => new Set(cells));
  const below = 0.2 - levels.reduce((a, b) => Math.min(a, b), 0) / 32767;
  const above = film.cylinders.length > 0 ? 2.2 : 1.1;
  const [wide, tall] = [right - left + shear * (far - near), tilt * (far - near) + (below + above) * lift];
  const scale = Math.min((0.96 * canvas.width) / wide, (0.55 * canvas.width) / tall);
  canvas.height = Math.ceil(scale * tall + 40);

  const view = {
    project(x: number, y: number, z: number): [number, number] {
      const across = canvas.width / 2 + scale * (x - left + shear * (y - near) - wide / 2);
      return [across, canvas.height - 20 - scale * (tilt * (y - near) + z + below * lift)];
    },
    level(frame: number, i: number, j: number): number {
      return (
        levels[(frame * rows + Math.max(0, Math.min(rows - 1, j))) * columns + Math.max(0, Math.min(columns - 1, i))] /
        32767
      );
    },
    face(corners: [number, number][], colour: string): void {
      context.beginPath();
      corners.forEach((corner) => context.lineTo(...corner));
      context.closePath();
      context.fillStyle = context.strokeStyle = colour;
      context.fill();
      context.stroke();
    },
    /** Each cell, with corners inside a cylinder moved to its wall. */
    cell(frame: number, i: number, j: number): [number, () => void][] {
      const corners = [
        [i, j],
        [i + 1, j],
        [i + 1, j + 1],
        [i, j + 1],
      ].map(([a, b]) => {
        const [x, y] = [left + a * dx, near + b * dy];
        return {
          x,
          y,
          z: view.level(frame, a, b),
          body: film.cylinders.find(([cx, cy, radius]) => Math.hypot(x - cx, y - cy) < radius),
        };
      });
      if (corners.every(({ body }) => body)) return [];
      const z = corners.map((corner) => corner.z);
      const mean = (z[0] + z[1] + z[2] + z[3]) / 4;
      const light = Math.tanh((lift * ((z[1] + z[2] - z[0] - z[3]) / dx + (z[2] + z[3] - z[0] - z[1]) / dy)) / 2);
      const points = corners.map(({ x, y, body }, k) => {
        const [cx, cy, radius] = body ?? [x, y, 0];
        const angle = Math.atan2(y - cy, x - cx);
        return view.project(cx + radius * Math.cos(angle), cy + radius * Math.sin(angle), lift * z[k]);
      });
      const first = (frame * rows + j) * columns + i;
      const dry = wet && [0, 1, columns, columns + 1].filter((offset) => wet.charCodeAt(first + offset)).length < 2;
      const colour = dry
        ? `hsl(42 35% ${72 + 14 * light}%)`
        : `hsl(${207 - 14 * mean} 68% ${50 + 22 * mean + 12 * light}%)`;
      const paint = covered[frame].has(j * columns + i) ? 'hsl(44 90% 62%)' : colour;
      return [[near + (j + 0.5) * dy, () => view.face(points, paint)]];
    },
    /** The wall facing the viewer, in upright strips from the water beside it, and the top. */
    cylinder(frame: number, [cx, cy, radius]: Film['cylinders'][0]): [number, () => void][] {
      const rim = Array.from({ length: 41 }, (_, k) => {
        const [cos, sin] = [Math.cos((k * Math.PI) / 20), Math.sin((k * Math.PI) / 20)];
        const water = view.level(
          frame,
          Math.round((cx + radius * cos - left) / dx + 0.8 * cos),
          Math.round((cy + radius * sin - near) / dy + 0.8 * sin),
        );
        const [foot, top] = [water - 0.05, 2].map((height) =>
          view.project(cx + radius * cos, cy + radius * sin, lift * height),
        );
        return { foot, top, cos, facing: shear * cos - sin };
      });
      const strips = rim.slice(1).flatMap((end, k) => (end.facing + rim[k].facing > 0 ? [[rim[k], end]] : []));
      return [
        [
          cy - radius - dy / 2,
          () => {
            strips.forEach(([a, b]) => view.face([a.foot, b.foot, b.top, a.top], `hsl(42 85% ${50 - 13 * a.cos}%)`));
            view.face(
              rim.map(({ top }) => top),
              'hsl(44 90% 72%)',
            );
          },
        ],
      ];
    },
    draw(frame: number): void {
      const cells = Array.from({ length: (columns - 1) * (rows - 1) }, (_, k) =>
        view.cell(frame, k % (columns - 1), Math.floor(k / (columns - 1))),
      );
      context.clearRect(0, 0, canvas.width, canvas.height);
      [...cells, ...film.cylinders.map((body) => view.cylinder(frame, body))]
        .flat()
        .sort((a, b) => b[0] - a[0])
        .forEach(([, paint]) => paint());
    },
  };
  return (frame) => view.draw(frame);
}
