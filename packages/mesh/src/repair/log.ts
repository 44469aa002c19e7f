import { InputError, shortNumber, type Vector } from '@wave/fields';

/** Something that was wrong with a mesh, and has been put right. */
export interface Repair {
  readonly kind:
    | 'units'
    | 'degenerate'
    | 'repeated'
    | 'lid'
    | 'seam'
    | 'reversed'
    | 'inner'
    | 'hole'
    | 'joint'
    | 'overlap'
    | 'freeboard'
    | 'base'
    | 'cut';
  readonly note: string;
}

/** A fault that cannot be repaired. */
export class MeshFault extends InputError {
  constructor(
    message: string,
    readonly place: Vector,
  ) {
    super(message);
  }
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Collects repairs, and gives places as the file has them. */
export class RepairLog {
  readonly repairs: Repair[] = [];

  constructor(
    /** The diagonal of the mesh, in metres. */
    readonly size: number,
    readonly toFile: (place: Vector) => Vector,
  ) {}

  where(place: Vector): string {
    const rounded = this.toFile(place.map((own) => (Math.abs(own) < 1e-6 * this.size ? 0 : own)) as unknown as Vector);
    return `[${rounded.map((own) => shortNumber(own, 5)).join(', ')}]`;
  }

  add(kind: Repair['kind'], note: string): void {
    this.repairs.push({ kind, note });
  }

  /** Says what was done at some places, if there are any. `#` stands for their count, with the noun. */
  note(kind: Repair['kind'], deed: string, noun: string, places: readonly Vector[]): void {
    if (places.length === 0) return;
    const where = `${places.length > 1 ? ', the first' : ''} at ${this.where(places[0])}`;
    this.add(kind, `${deed.replace('#', counted(places.length, noun))}${where}.`);
  }

  fail(fault: string, place: Vector, remedy: string): never {
    throw new MeshFault(`${fault} at ${this.where(place)}. ${remedy}`, place);
  }
}
