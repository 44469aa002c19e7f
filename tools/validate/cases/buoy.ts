import type { Outcome } from '../case.js';
import { compareCurves, publishedMesh } from '../hulls.js';

/** WAMIT, as run by the WEC-Sim developers (2016). */
const PUBLISHED = [
  [2.6, 0.2034, 0.0274, 0.2547, 0.08386, 0.03678, 0.2084],
  [3.6, 0.2261, 0.1977, 0.4089, 0.07772, 0.03221, 0.1165],
  [4.8, 0.1748, 0.6277, 0.4723, 0.07799, 0.01249, 0.04695],
  [6, 0.0932, 0.6919, 0.3548, 0.08026, 0.002629, 0.01537],
];
const PEAKS = [0.2263, 0.7213, 0.4789, 0.1209, 0.03816, 0.3837];

export function validate(): Promise<Outcome> {
  const files = publishedMesh('cyl.gdf');
  const body = files ? { mesh: 'cyl.gdf' } : { shape: 'cylinder', radius: 0.35, draft: 0.63 };
  return compareCurves({ body, depth: 3, radius: 0.35, files }, PUBLISHED, PEAKS);
}
