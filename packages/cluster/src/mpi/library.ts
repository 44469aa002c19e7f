import { InputError } from '@wave/fields';
import type Koffi from 'koffi';

/** A pointer in Open MPI, and an integer in MPICH. Either is passed in one register. */
type Handle = bigint;
type Library = ReturnType<typeof Koffi.load>;

/** MPI fixes the names of its constants, but not their values. */
interface Constants {
  readonly world: Handle;
  readonly byte: Handle;
  readonly double: Handle;
  readonly sum: Handle;
  readonly inPlace: Handle;
  readonly ignoreStatuses: Handle;
  readonly requestBytes: number;
}

type Transfer = (
  data: ArrayBufferView,
  count: number,
  type: Handle,
  rank: number,
  tag: number,
  world: Handle,
  request: Uint8Array,
) => void;

/** The calls of MPI that we use. By MPI's default, one that fails ends the whole job. */
export interface Mpi extends Constants {
  readonly initialise: (count: null, values: null, wanted: number, provided: Int32Array) => void;
  readonly rank: (world: Handle, out: Int32Array) => void;
  readonly size: (world: Handle, out: Int32Array) => void;
  readonly reduceAll: (from: Handle, to: Float64Array, count: number, type: Handle, by: Handle, world: Handle) => void;
  readonly gatherAll: (
    own: Float64Array,
    count: number,
    ownType: Handle,
    all: Float64Array,
    counts: Int32Array,
    starts: Int32Array,
    type: Handle,
    world: Handle,
  ) => void;
  readonly send: Transfer;
  readonly receive: Transfer;
  readonly waitAll: (count: number, requests: Uint8Array, statuses: Handle) => void;
  readonly abort: (world: Handle, status: number) => void;
  readonly finalise: () => void;
}

/** These also hold for Intel MPI, MVAPICH and Cray MPICH, which share its binary interface. */
const MPICH: Constants = {
  world: 0x44000000n,
  byte: 0x4c00010dn,
  double: 0x4c00080bn,
  sum: 0x58000003n,
  inPlace: -1n,
  ignoreStatuses: 1n,
  requestBytes: 4,
};

const LIBRARIES = {
  openMpi: ['libmpi.so.40', 'libmpi.40.dylib', '/opt/homebrew/lib/libmpi.40.dylib'],
  mpich: ['libmpi.so.12', 'libmpich.so.12', 'libmpi.12.dylib', '/opt/homebrew/lib/libmpi.12.dylib'],
};

/** The launcher's own kind first, since the library must match it. */
function candidates(): string[] {
  const { WAVE_MPI_LIBRARY: named, OMPI_COMM_WORLD_SIZE: openMpi, PMI_SIZE: mpich } = process.env;
  if (named) return [named];
  if (openMpi) return LIBRARIES.openMpi;
  return mpich ? [...LIBRARIES.mpich, ...LIBRARIES.openMpi] : [...LIBRARIES.openMpi, ...LIBRARIES.mpich];
}

function openLibrary(koffi: typeof Koffi): Library {
  for (const name of candidates()) {
    try {
      // Open MPI's plugins look for its symbols among the global ones.
      return koffi.load(name, { global: true });
    } catch {
      continue;
    }
  }
  throw new InputError(
    `A run on several ranks needs an MPI library, and none of these loads: ${candidates().join(', ')}. Install Open MPI or MPICH, load its module, or set WAVE_MPI_LIBRARY to its path.`,
  );
}

function constantsOf(koffi: typeof Koffi, library: Library): Constants {
  const address = (name: string): Handle => koffi.address(library.symbol(`ompi_mpi_${name}`));
  try {
    const [world, byte, double, sum] = ['comm_world', 'byte', 'double', 'op_sum'].map(address);
    return { world, byte, double, sum, inPlace: 1n, ignoreStatuses: 0n, requestBytes: 8 };
  } catch {
    return MPICH;
  }
}

/** Loads the system's MPI library. Throws an `InputError` that says what is missing. */
export async function loadMpi(): Promise<Mpi> {
  const { default: koffi } = await import('koffi').catch(() => {
    throw new InputError('A run on several ranks needs the optional package koffi. Install it with npm install koffi.');
  });
  const library = openLibrary(koffi);
  const bind = (name: string, parameters: string): ((...values: unknown[]) => void) =>
    library.func(`int MPI_${name}(${parameters.replaceAll('handle', 'intptr_t')})`);
  return {
    ...constantsOf(koffi, library),
    initialise: bind('Init_thread', 'void *, void *, int, void *'),
    rank: bind('Comm_rank', 'handle, void *'),
    size: bind('Comm_size', 'handle, void *'),
    reduceAll: bind('Allreduce', 'handle, void *, int, handle, handle, handle'),
    gatherAll: bind('Allgatherv', 'void *, int, handle, void *, void *, void *, handle, handle'),
    send: bind('Isend', 'void *, int, handle, int, int, handle, void *'),
    receive: bind('Irecv', 'void *, int, handle, int, int, handle, void *'),
    waitAll: bind('Waitall', 'int, void *, handle'),
    abort: bind('Abort', 'handle, int'),
    finalise: bind('Finalize', 'void'),
  };
}
