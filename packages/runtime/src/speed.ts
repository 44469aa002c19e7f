const SIZE = 48;
const ROUNDS = 25;
/** Of one round on the processor for which solvers state their costs, an AMD EPYC of 2024. */
const REFERENCE_MILLISECONDS = 0.5;

/** Products, with a root and a division now and then: the mixture in the solvers' own loops. */
function work(matrix: Float64Array, out: Float64Array): void {
  for (let i = 0; i < SIZE; i++) {
    for (let k = 0; k < SIZE; k++) {
      const factor = matrix[i * SIZE + k];
      for (let j = 0; j < SIZE; j++) out[i * SIZE + j] += factor * matrix[k * SIZE + j];
      for (let j = 0; j < SIZE; j += 2) out[i * SIZE + j] += factor / Math.sqrt(matrix[k * SIZE + j]);
    }
  }
}

function measure(): number {
  const [matrix, out] = [new Float64Array(SIZE * SIZE).fill(0.5), new Float64Array(SIZE * SIZE)];
  const times = Array.from({ length: 3 }, () => {
    const start = performance.now();
    for (let round = 0; round < ROUNDS; round++) work(matrix, out);
    return (performance.now() - start) / ROUNDS;
  });
  // The first try includes compilation, and a browser may round a short time to nothing.
  return Math.min(...times) / REFERENCE_MILLISECONDS || 1;
}

let measured: number | undefined;

/** How many times longer one core takes here than on the reference processor. Measured once, in about 40 ms. */
export const slowness = (): number => (measured ??= measure());
