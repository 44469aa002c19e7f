import { depthAt, shortNumber, type Bed, type Hull, type Vector } from '@wave/fields';
import { readMesh } from '@wave/io';
import { repairMesh, type MeshAxes } from '@wave/mesh';
import { readNamed, type Context } from './files.js';

interface Entry extends MeshAxes {
  readonly name: string;
  readonly mesh: string;
}

/** The file's origin goes to `reference`. Each repair is told to the user. */
export function buildHull(entry: Entry, reference: Vector, bed: Bed, context: Context): Hull {
  const read = (bytes: Uint8Array): Hull => {
    const file = readMesh(bytes, entry.mesh);
    const levels = { waterline: -reference[2], bed: -depthAt(bed, reference) - reference[2] };
    const { hull, units, repairs } = repairMesh(file, { units: entry.units ?? file.units, up: entry.up, ...levels });
    const size = `${file.panels.length} panels of ${file.format}, in ${units}`;
    const notes = repairs.filter(({ kind }) => kind === 'freeboard').map(({ note }) => note);
    context.choices[`mesh of ${entry.name}`] = [size, ...notes].join('. ');
    context.warnings.push(
      ...repairs.flatMap(({ kind, note }) => (kind === 'freeboard' ? [] : `${entry.mesh}: ${note}`)),
    );
    const keel = hull.points.reduce((least, z, i) => (i % 3 === 2 ? Math.min(least, z) : least), Infinity);
    if (keel >= levels.waterline)
      context.warnings.push(
        `${entry.name} is ${shortNumber(keel - levels.waterline)} m clear of the water. If it should be afloat, lower it with at: the origin of ${entry.mesh} goes there.`,
      );
    return hull;
  };
  return readNamed(context, entry.mesh, read, 'mesh');
}
