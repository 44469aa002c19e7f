/** Where Open MPI, MPICH and its relatives, and Slurm's srun put the number of processes that they started. */
const SIZE_VARIABLES = ['OMPI_COMM_WORLD_SIZE', 'PMI_SIZE', 'SLURM_STEP_NUM_TASKS'];

/** How many processes a launcher such as mpirun started with this one; 1 without a launcher, or with WAVE_MPI=off. */
export function launchedRanks(): number {
  if (process.env.WAVE_MPI === 'off') return 1;
  const size = SIZE_VARIABLES.map((name) => Number(process.env[name])).find((value) => value >= 1);
  return size ?? 1;
}
