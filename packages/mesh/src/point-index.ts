/** Finds points of the plane that coincide within a tolerance. */
export class PointIndex {
  readonly coordinates: number[] = [];
  private readonly cells = new Map<string, number[]>();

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
        const found = this.cells.get(`${i},${j}`)?.find(matches);
        if (found !== undefined) return found;
      }
    }
    return undefined;
  }

  /** The index of the point, which is added if it is new. */
  weld(x: number, y: number): number {
    const found = this.find(x, y);
    if (found !== undefined) return found;
    const [key, index] = [`${this.cell(x)},${this.cell(y)}`, this.coordinates.length / 2];
    this.cells.set(key, [...(this.cells.get(key) ?? []), index]);
    this.coordinates.push(x, y);
    return index;
  }
}
