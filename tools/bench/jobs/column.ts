import { harmonicRows, runColumn } from '../../validate/cases/truncated-cylinder.js';
import { timed } from '../measure.js';

export async function job({ resolution }: { resolution: string }) {
  const { seconds, result } = await timed(() => runColumn(resolution, 11));
  return { seconds, cost: result.summary.cost, harmonics: harmonicRows(result) };
}
