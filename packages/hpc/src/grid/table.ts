export const ABSENT = -1;

/** A hash table from a lattice point and a tag under 32 to a number. */
export class PointTable {
  /** For each slot: i, then j with the tag, then the value plus one. */
  private slots: Int32Array;
  private mask: number;
  private count = 0;

  constructor(expected: number) {
    this.mask = 2 ** Math.ceil(Math.log2(2 * expected + 64)) - 1;
    this.slots = new Int32Array(3 * (this.mask + 1));
  }

  private find(i: number, key: number): number {
    const { slots, mask } = this;
    const mixed = Math.imul(Math.imul(i, 0x9e3779b1) ^ key, 0x85ebca6b);
    for (let slot = (mixed ^ (mixed >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const at = 3 * slot;
      if (slots[at + 2] === 0 || (slots[at] === i && slots[at + 1] === key)) return at;
    }
  }

  get(i: number, j: number, tag: number): number {
    return this.slots[this.find(i, (j << 5) | tag) + 2] - 1;
  }

  /** Returns whether the point is new. */
  set(i: number, j: number, tag: number, value: number): boolean {
    const key = (j << 5) | tag;
    const at = this.find(i, key);
    const fresh = this.slots[at + 2] === 0;
    this.slots[at] = i;
    this.slots[at + 1] = key;
    this.slots[at + 2] = value + 1;
    if (fresh && ++this.count > 0.6 * this.mask) this.grow();
    return fresh;
  }

  private grow(): void {
    const old = this.slots;
    [this.slots, this.mask, this.count] = [new Int32Array(2 * old.length), 2 * this.mask + 1, 0];
    for (let at = 0; at < old.length; at += 3)
      if (old[at + 2] !== 0) this.set(old[at], old[at + 1] >> 5, old[at + 1] & 31, old[at + 2] - 1);
  }
}
