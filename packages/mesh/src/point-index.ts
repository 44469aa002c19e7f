/** Cells that share a key cost only a comparison. */
const keyOf = (i: number, j: number): number => (Math.imul(i, 73856093) ^ Math.imul(j, 19349663)) >> 2;

/** Finds points of the plane that coincide within a tolerance. */
export class PointIndex {
  readonly coordinates: number[] = [];
  private readonly cells = new Map<number, number[]>();

  constructor(private readonly tolerance: number) {}

  private cell(coordinate: number): number {
    return Math.round(coordinate / (16 * this.tolerance));
  }

  find(x: number, y: number): number | undefined {
    const { tolerance, coordinates } = this;
    const matches = (point: number): boolean =>
      Math.hypot(coordinates[2 * point] - x, coordinates[2 * point + 1] - y) <= tolerance;
    for (let i = this.cell(x - tolerance); i <= this.cell(x + tolerance); i++) {
      for (let j = this.cell(y - tolerance); j <= this.cell(y + tolerance); j++) {
        const found = this.cells.get(keyOf(i, j))?.find(matches);
        if (found !== undefined) return found;
      }
    }
    return undefined;
  }

  /** The index of the point, which is added if it is new. */
  weld(x: number, y: number): number {
    const found = this.find(x, y);
    if (found !== undefined) return found;
    const [key, index] = [keyOf(this.cell(x), this.cell(y)), this.coordinates.length / 2];
    this.cells.set(key, [...(this.cells.get(key) ?? []), index]);
    this.coordinates.push(x, y);
    return index;
  }
}
