import { InputError, type DirichletNeumannMethod, type PeriodicBox } from '@wave/fields';
import { meshOf, MOST_LAYERS } from './mesh.js';
import { Multigrid } from './multigrid.js';
import { ElementOperator } from './operator.js';
import { Stiffness } from './stiffness.js';

export interface ElementOptions {
  /** Even layers of nodes under the surface: a multiple of 4. By default they thicken downward, and follow the grid. */
  readonly layers?: number;
  /** Of the conjugate gradients: `flat` (default) is the exact inverse under still water; `multigrid` is a V-cycle. */
  readonly preconditioner?: 'flat' | 'multigrid';
  /** All cores if absent. Results do not depend on it. */
  readonly threads?: number;
}

/** The paper's finest grid has 4.2 million. */
const MOST_NODES = 6e6;

export async function createOperator(
  box: PeriodicBox,
  { layers, preconditioner, threads }: ElementOptions = {},
): Promise<ElementOperator> {
  if (layers !== undefined && !(layers >= 4 && layers <= MOST_LAYERS && layers % 4 === 0))
    throw new InputError(`layers is ${layers}, but must be a multiple of 4 from 4 to ${MOST_LAYERS}.`, ['layers']);
  const mesh = meshOf(box, layers);
  if (mesh.columns * mesh.layers > MOST_NODES || mesh.layers > MOST_LAYERS)
    throw new InputError(
      `The mesh has ${mesh.layers} layers of ${mesh.columns} nodes; ${MOST_LAYERS} layers and ${MOST_NODES} nodes are the most. Give fewer points.`,
      ['points'],
    );
  const multigrid = preconditioner === 'multigrid' ? await Multigrid.create(mesh, threads) : undefined;
  return new ElementOperator(mesh, await Stiffness.create(mesh, threads), multigrid);
}

/** The Dirichlet–Neumann operator by curved quartic elements that fill the water. It is of fourth order. */
export const quarticElements = (options: ElementOptions = {}): DirichletNeumannMethod => ({
  name: 'quartic elements',
  create: (box) => createOperator(box, options),
});
