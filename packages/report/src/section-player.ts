import type { ProfileFilm } from './profile-player.js';

/** What the page's script needs to draw the water in section. */
export interface SectionFilm {
  readonly counts: readonly [number, number];
  /** The picture's height over its width. */
  readonly aspect: number;
  /** In base 64, for each frame: the fills, then the speeds, from 0 to 255. */
  readonly data: string;
  readonly x: readonly [number, number];
  readonly z: readonly [number, number];
  readonly solids: ProfileFilm['solids'];
}

/** Returns what draws a frame. The page receives this function as text, so it uses nothing from outside itself. */
export function sectionPlayer(film: SectionFilm, canvas: HTMLCanvasElement): (frame: number) => void {
  const bytes = Uint8Array.from(atob(film.data), (character) => character.charCodeAt(0));
  const [[columns, rows], { width }, context] = [film.counts, canvas, canvas.getContext('2d')];
  const height = (canvas.height = Math.round(width * film.aspect));
  const image = new ImageData(width, height);
  const view = {
    /** Linear between the centres of the cells, from the sheet that starts at `start`. */
    read(start: number, x: number, y: number): number {
      const along = Math.max(0, Math.min(columns - 1.001, ((x + 0.5) * columns) / width - 0.5));
      const up = Math.max(0, Math.min(rows - 1.001, ((height - y - 0.5) * rows) / height - 0.5));
      const [at, a, b] = [start + Math.floor(up) * columns + Math.floor(along), along % 1, up % 1];
      return (
        ((1 - b) * ((1 - a) * bytes[at] + a * bytes[at + 1]) +
          b * ((1 - a) * bytes[at + columns] + a * bytes[at + columns + 1])) /
        255
      );
    },
    draw(frame: number): void {
      for (let y = 0, pixel = 0; y < height; y++) {
        for (let x = 0; x < width; x++, pixel += 4) {
          const fill = view.read(2 * frame * columns * rows, x, y);
          const speed = fill > 0 ? view.read((2 * frame + 1) * columns * rows, x, y) : 0;
          image.data[pixel] = 18 + 235 * speed ** 2;
          image.data[pixel + 1] = 80 + 135 * speed;
          image.data[pixel + 2] = 160 + 150 * speed - 250 * speed ** 2;
          // Spray shows faintly; the surface is where the fill is one half.
          image.data[pixel + 3] = Math.max(200 * fill, 255 * (6 * fill - 2.5));
        }
      }
      if (!context) return;
      context.putImageData(image, 0, 0);
      const [across, down] = [width / (film.x[1] - film.x[0]), height / (film.z[0] - film.z[1])];
      for (const { colour, corners, poses } of film.solids) {
        const [x, z, pitch] = poses?.[frame] ?? [0, 0, 0];
        context.setTransform(across, 0, 0, down, across * (x - film.x[0]), down * (z - film.z[1]));
        context.rotate(-pitch);
        context.beginPath();
        corners.forEach((corner) => context.lineTo(...corner));
        context.fillStyle = colour;
        context.fill();
      }
    },
  };
  return (frame) => view.draw(frame);
}
