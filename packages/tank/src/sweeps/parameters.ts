/** What a sweep can vary: any key of a case, some of them also by the name that engineers give them. */
import type { RecordColumn } from '@wave/io';
import { caseJsonSchema, caseSchema } from '../case/schema.js';

const SHORT_NAMES: Record<string, string> = {
  'waves.significantHeight': 'hs hm0 significantheight significantwaveheight',
  'waves.peakPeriod': 'tp peakperiod',
  'waves.height': 'h height waveheight',
  'waves.period': 't period waveperiod',
  'waves.gamma': 'gamma γ',
  'waves.spreading': 'spreading',
  'waves.seed': 'seed',
  'waves.heading': 'heading',
  'waves.current': 'current',
  'tank.depth': 'depth waterdepth',
  'time.duration': 'duration',
};

/** Columns of a table that change no case, and are carried to the results. */
const LABELS = 'name label id no note remark comment description probability occurrence weight count hours'.split(' ');

export const HEADING_ADVICE = `Head each column with a key of the case, such as waves.height or bodies[0].radius; with Hs, Tp, H, T, gamma, spreading, seed, heading, current, depth or duration; or, to carry it to the results, with ${LABELS.join(', ')}.`;

const QUANTITIES: [pattern: RegExp, kind: RecordColumn['kind'], unit: string][] = [
  [/\.(heading|phase|angle|(roll|pitch|yaw)\.amplitude|start\.(roll|pitch|yaw))$/, 'angle', 'deg'],
  [/(\.(peakP|p)eriod|^time\.\w+|^output\.(every|fields|checkpoint))$/, 'time', 's'],
  [/\.(current|speed)$/, 'speed', 'm/s'],
  [
    /\.((significantH|h)eight|amplitude|length|width|depth|radius|diameter|draft|beam|freeboard|spacing)$/,
    'length',
    'm',
  ],
  [/\.(seed|gamma|spreading)$/, 'number', ''],
];

const quantityOf = (key: string) =>
  /^(gauges|probes)\./.test(key) ? undefined : QUANTITIES.find(([own]) => own.test(key));

/** Empty if it has none, or none that is known here. */
export const unitOf = (key: string): string => quantityOf(key)?.[2] ?? '';

let spellings: Map<string, string> | undefined;

/** The key that a name stands for, in any letter case; undefined if it is not in a case at all. */
export function keyOf(name: string): string | undefined {
  const plain = name.toLowerCase().replace(/[\s_]/g, '');
  const short = Object.keys(SHORT_NAMES).find((key) => SHORT_NAMES[key].split(' ').includes(plain));
  if (short) return short;
  const words = (): string[] => JSON.stringify(caseJsonSchema()).match(/(?<=")[a-z]\w*(?=":\{)/g) ?? [];
  spellings ??= new Map(words().map((word) => [word.toLowerCase(), word]));
  const [, head = '', rest] = /^([a-z]+)([.[].*|)$/is.exec(name.trim()) ?? [];
  const top = head.toLowerCase();
  if (!Object.hasOwn(caseSchema.shape, top)) return undefined;
  if (top === 'gauges' || top === 'probes') return top + rest;
  return top + rest.replace(/\.(\d+)\b/g, '[$1]').replace(/\w+/g, (word) => spellings?.get(word.toLowerCase()) ?? word);
}

export function columnOf(heading: string): RecordColumn | undefined {
  const label = heading.toLowerCase().replace(/\.$/, '');
  if (LABELS.includes(label) || LABELS.includes(label.replace(/s$/, ''))) return { key: label, kind: 'label' };
  const key = keyOf(heading);
  return key === undefined ? undefined : { key, kind: quantityOf(key)?.[1] ?? 'any' };
}
