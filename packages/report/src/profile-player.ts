type Point = readonly [x: number, z: number];

/** What the page's script needs to draw a flume from the side. */
export interface ProfileFilm {
  readonly x: readonly [number, number];
  readonly z: readonly [number, number];
  /** The picture's height over its width. */
  readonly aspect: number;
  /** Of evenly spaced elevations in a frame. */
  readonly count: number;
  /** The elevations in base 64, as 16-bit shares of `peak`. */
  readonly data: string;
  readonly peak: number;
  /** Polygons. One that moves has, for each frame, the x and z of its origin and its pitch in radians. */
  readonly solids: readonly {
    readonly colour: string;
    readonly corners: readonly Point[];
    readonly poses?: readonly (readonly number[])[];
  }[];
  /** The x of each. */
  readonly gauges: readonly number[];
}

/** Returns what draws a frame. The page receives this function as text, so it uses nothing from outside itself. */
export function profilePlayer(film: ProfileFilm, canvas: HTMLCanvasElement): (frame: number) => void {
  const levels = new Int16Array(Uint8Array.from(atob(film.data), (character) => character.charCodeAt(0)).buffer);
  const [{ x, z, count }, { width }, context] = [film, canvas, canvas.getContext('2d')];
  const height = (canvas.height = Math.round(width * film.aspect));
  if (!context) return () => undefined;
  const view = {
    trace(points: readonly Point[]): void {
      context.beginPath();
      for (const [a, b] of points)
        context.lineTo((width * (a - x[0])) / (x[1] - x[0]), (height * (z[1] - b)) / (z[1] - z[0]));
    },
    stroke(points: readonly Point[], colour: string, lineWidth: number): void {
      view.trace(points);
      Object.assign(context, { strokeStyle: colour, lineWidth }).stroke();
    },
    fill(points: readonly Point[], colour: string): void {
      view.trace(points);
      Object.assign(context, { fillStyle: colour }).fill();
    },
    draw(frame: number): void {
      const surface = Array.from(levels.subarray(frame * count, (frame + 1) * count), (level, i): Point => [
        x[0] + ((x[1] - x[0]) * i) / (count - 1),
        (film.peak * level) / 32767,
      ]);
      context.clearRect(0, 0, width, height);
      view.fill([[x[0], z[0]], ...surface, [x[1], z[0]]], '#c5e0f5');
      view.stroke(
        x.map((end) => [end, 0]),
        '#8fa3b5',
        1,
      );
      for (const at of film.gauges)
        view.stroke(
          [-1.2, 1.2].map((share) => [at, share * film.peak]),
          '#c2410c',
          2,
        );
      view.stroke(surface, '#1565a8', 3);
      for (const { colour, corners, poses } of film.solids) {
        const [x0, z0, pitch] = poses?.[frame] ?? [0, 0, 0];
        const [cos, sin] = [Math.cos(pitch), Math.sin(pitch)];
        view.fill(
          corners.map(([a, b]) => [x0 + cos * a + sin * b, z0 + cos * b - sin * a]),
          colour,
        );
      }
    },
  };
  return (frame) => view.draw(frame);
}
