/**
 * A moving wall as a blend of staircases. Each cell is open by a share α that changes smoothly with the pose. For each t
 * from 0 to 1, the cells with α > t make a staircase, on which links pass, are mirrored or bounce as on a fixed solid; a
 * cell does the mean of what it would do on those to which it belongs. So a link passes min(α, α′) both ways, which keeps
 * mass and momentum, and a cell weighs nothing when it is covered or uncovered, which keeps the loads smooth.
 */
import { velocityAt, type Pose } from '@wave/bodies';
import { InputError } from '@wave/fields';
import type { Boundaries } from '../lattice/boundaries.js';
import type { Grid } from '../lattice/grid.js';
import { DIRECTIONS, FLAG, PATTERN, SKIN, weightsOf } from '../lattice/layout.js';
import { MIRRORS } from '../lattice/links.js';
import type { Cover } from './cover.js';

const [X, Y, Z] = [0, 1, 2].map((axis) => Float64Array.from(DIRECTIONS, (e) => e[axis]));

/** The records of `SKIN` and their patterns. */
export class Skin {
  /** Those that the bodies cut or border. Records after theirs only release a cell, or cover it. */
  cells: number[] = [];
  count = 0;
  /** For each cell, one more than the index of its record if it is among `cells`. */
  readonly slots: Int32Array;
  /** For each record, the area of wall that its cell feels, in faces of a cell. */
  readonly areas: Float32Array;
  readonly records: Float32Array;
  readonly patterns: Int32Array;
  private readonly integers: Int32Array;
  private readonly fixed: Int32Array;
  private readonly weights: number[];
  /** The wall of the present cell, towards the body: Σ 6w e over the shares that meet it, and its size. */
  private readonly wall = new Float64Array(4);

  constructor(
    private readonly grid: Grid,
    private readonly boundaries: Pick<Boundaries, 'places' | 'patterns'>,
    private readonly cover: Cover,
    private readonly slips: readonly boolean[],
    readonly capacity: number,
  ) {
    if (boundaries.patterns.length / PATTERN.WORDS + capacity > FLAG.PATTERN)
      throw new InputError('The moving bodies have too large a surface for this grid. Use a coarser one.');
    [this.slots, this.patterns] = [new Int32Array(grid.stride), new Int32Array(capacity * PATTERN.WORDS)];
    [this.areas, this.records] = [new Float32Array(capacity), new Float32Array(capacity * SKIN.WORDS)];
    [this.integers, this.fixed] = [new Int32Array(this.records.buffer), Int32Array.from(boundaries.patterns)];
    this.weights = weightsOf(grid.directions).map((weight) => 6 * weight);
  }

  forget(): void {
    for (const cell of this.cells) this.slots[cell] = 0;
    [this.cells, this.count] = [[], 0];
  }

  /** After the cover has moved. */
  rebuild(): void {
    const [{ cover, slots }, before] = [this, this.cells];
    this.forget();
    for (const cell of cover.cells) if (cover.open[cell] > 0 && this.addCut(cell)) slots[cell] = this.cells.push(cell);
    const released = new Set(before.filter((cell) => !slots[cell]));
    for (const cells of [cover.earlier, cover.cells])
      for (const cell of cells) if (!slots[cell] && cover.open[cell] !== cover.was[cell]) released.add(cell);
    for (const cell of released) this.addRecord(cell, this.boundaries.places[cell], 0);
  }

  /** `seepage` adds to each wall's speed out of its body. It is in cells a `step`. */
  setVelocities(poses: readonly Pose[], step: number, seepage: number): void {
    const { grid, records, cover } = this;
    this.cells.forEach((cell, index) => {
      const pose = poses[cover.owners[cell]];
      const velocity = velocityAt(pose, grid.centre(cell));
      for (let axis = 0, at = index * SKIN.WORDS; axis < 3; axis++, at++) {
        records[at + SKIN.VELOCITY] = (step / grid.spacing) * velocity[axis] + seepage * records[at + SKIN.NORMAL];
        records[at + SKIN.SPIN] = step * pose.spin[axis];
      }
    });
  }

  /** Of all its records. */
  get recordCells(): number[] {
    return Array.from({ length: this.count }, (_, index) => this.integers[index * SKIN.WORDS + SKIN.CELL]);
  }

  /** The plane `PLACE`. */
  places(): Int32Array {
    const places = this.boundaries.places.slice();
    this.cells.forEach((cell, index) => (places[cell] = this.integers[index * SKIN.WORDS + SKIN.PLACE]));
    return places;
  }

  private patternOf(cell: number): number {
    return (this.boundaries.places[cell] & FLAG.PATTERN) * PATTERN.WORDS;
  }

  private addRecord(cell: number, place: number, links: number): void {
    if (this.count === this.capacity) throw new RangeError('The skin of the moving bodies has outgrown its table.');
    const { records, integers, fixed, cover } = this;
    const at = this.count++ * SKIN.WORDS;
    const pattern = this.patternOf(cell);
    let donors = 0;
    for (let link = 1; link < this.grid.directions && cover.was[cell] === 0; link++) {
      const other = cell + fixed[pattern + PATTERN.OFFSETS + link];
      if (!((fixed[pattern + PATTERN.CUT] >> link) & 1) && cover.open[other] * cover.was[other] > 0)
        donors |= 1 << link;
    }
    integers[at + SKIN.CELL] = cell;
    integers[at + SKIN.PLACE] = place;
    integers[at + SKIN.LINKS] = links;
    integers[at + SKIN.DONORS] = donors;
    records[at + SKIN.SLIPS] = Number(this.slips[cover.owners[cell]]);
    records[at + SKIN.OPEN] = cover.open[cell];
    records[at + SKIN.WAS] = cover.was[cell];
  }

  /** Whether the cell needs a record. */
  private addCut(cell: number): boolean {
    const { grid, fixed, patterns, records, wall, count } = this;
    const { open } = this.cover;
    const pattern = this.patternOf(cell);
    let links = 0;
    for (let link = 1; link < grid.directions; link++)
      if (open[cell + fixed[pattern + PATTERN.OFFSETS + link]] < open[cell]) links |= 1 << link;
    if (links === 0 && open[cell] === 1) return false;
    for (let word = 0; word < PATTERN.WORDS; word++) patterns[count * PATTERN.WORDS + word] = fixed[pattern + word];
    wall.fill(0);
    for (let link = 1; link < grid.directions; link++) if ((links >> link) & 1) this.closeLink(cell, pattern, link);
    const size = Math.sqrt(wall[0] ** 2 + wall[1] ** 2 + wall[2] ** 2);
    for (let axis = 0; axis < 3; axis++)
      records[count * SKIN.WORDS + SKIN.NORMAL + axis] = size > 1e-6 ? -wall[axis] / size : 0;
    this.areas[count] = open[cell] * size;
    const flags = this.boundaries.places[cell] & ~FLAG.PATTERN;
    this.addRecord(cell, flags | (fixed.length / PATTERN.WORDS + count), links);
    return true;
  }

  /** The share of a cell's staircases on which a diagonal link is mirrored by way of its part `along`, not `across`. */
  private mirrorShare(cell: number, pattern: number, link: number, along: number, across: number): number {
    const { fixed } = this;
    const { open } = this.cover;
    const cuts = fixed[pattern + PATTERN.CUT];
    const ends = pattern + PATTERN.OFFSETS;
    const reached = Math.min(open[cell], open[cell + fixed[ends + along]]);
    const beyond = open[cell + fixed[ends + link]];
    // A fixed wall may mirror the link already. The body then meets what is left of it head on.
    if ((cuts >> link) & 1) return (cuts >> along) & 1 ? 1 - beyond / open[cell] : 0;
    if (((cuts >> along) | (cuts >> across)) & 1) return 0;
    return Math.max(0, reached - Math.max(beyond, open[cell + fixed[ends + across]])) / open[cell];
  }

  private closeLink(cell: number, pattern: number, link: number): void {
    const { fixed, patterns, records, integers, wall, count } = this;
    const { open, owners } = this.cover;
    const at = count * SKIN.WORDS + link;
    const ends = pattern + PATTERN.OFFSETS;
    const parts = MIRRORS[link];
    const closed = 1 - open[cell + fixed[ends + link]] / open[cell];
    const cut = (fixed[pattern + PATTERN.CUT] >> link) & 1;
    let mirror = 0;
    let way = -1;
    while (mirror === 0 && way + 1 < parts.length && (cut || this.slips[owners[cell]]))
      mirror = this.mirrorShare(cell, pattern, link, parts[++way].along, parts[1 - way].along);
    const side = mirror > 0 ? parts[way].along : 0;
    const source = mirror > 0 && !cut ? parts[way].source : link;
    records[at + SKIN.BOUNCES] = closed - mirror;
    records[at + SKIN.MIRRORS] = mirror;
    integers[at + SKIN.SIDES] = side;
    integers[at + SKIN.SOURCES] = source;
    wall[0] += this.weights[link] * (closed * X[link] - mirror * X[side]);
    wall[1] += this.weights[link] * (closed * Y[link] - mirror * Y[side]);
    wall[2] += this.weights[link] * (closed * Z[link] - mirror * Z[side]);
    if (closed < 1) return;
    // The pattern is that of the staircase with the most cells.
    const own = count * PATTERN.WORDS;
    const mirrored = source !== link && open[cell + fixed[ends + parts[1 - way].along]] === 0;
    patterns[own + PATTERN.CUT] |= 1 << link;
    patterns[own + PATTERN.DIVERTED] |= 1 << link;
    patterns[own + PATTERN.OFFSETS + link] = mirrored ? fixed[ends + side] : 0;
    patterns[own + PATTERN.SOURCES + link] = mirrored ? source : link;
  }
}
