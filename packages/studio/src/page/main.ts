import { decodeText } from '@wave/io';
import type { CaseText, Checked } from '../messages.js';
import { Checker } from './checker.js';
import { byId, element } from './dom.js';
import { checkpointIn, kindOf, MOST_DROPPED_BYTES, withFile } from './dropped.js';
import { Editor } from './editor.js';
import { examples, fillGallery } from './gallery.js';
import { Runs } from './runs.js';
import { Stage } from './stage.js';

const MOST_CASE_BYTES = 2 ** 18;

const files = new Map<string, Uint8Array>();
const present = (): CaseText => ({ text: editor.text, files });
const check = (): void => checker.check(present);
/** The text of the run that the stage shows. Its late check must not replace the results. */
let ranText: string | undefined;

const stage = new Stage();
const editor: Editor = new Editor(byId('editor'), { change: check, run: () => runs.busy || run() });
const checker = new Checker({ checked: showCheck, schema: (schema) => (editor.schema = schema) });
const runs: Runs = new Runs(stage, {
  opened(given) {
    given.files.forEach((bytes, name) => files.set(name, bytes));
    ranText = editor.text = given.text;
  },
});

function run(): void {
  ranText = editor.text;
  runs.start({ kind: 'run', ...present() });
}

function showCheck(outcome: Checked): void {
  const faults = outcome.kind === 'faults' ? outcome.faults : [];
  const links = faults.map(({ line, message }) =>
    element(
      'li',
      { className: 'fault' },
      element('button', { type: 'button', onclick: () => editor.goTo(line) }, `Line ${line}`),
      message,
    ),
  );
  editor.mark(faults);
  byId('check').replaceChildren(
    ...links,
    ...(outcome.kind === 'plan'
      ? [
          element('li', { className: 'facts' }, outcome.facts),
          ...outcome.warnings.map((text) => element('li', {}, text)),
        ]
      : []),
  );
  if (outcome.kind !== 'plan' || runs.busy || editor.text === ranText) return;
  ranText = undefined;
  stage.show(outcome.scene);
}

async function take(file: File): Promise<void> {
  const kind = kindOf(file.name);
  const most = kind === 'case' ? MOST_CASE_BYTES : MOST_DROPPED_BYTES;
  if (file.size > most) throw new Error(`It has ${file.size} bytes, and ${most} is the most.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (kind === 'run') return runs.start({ kind: 'open', checkpoint: checkpointIn(file.name, bytes) });
  if (kind !== 'case') files.set(file.name, bytes);
  editor.text = kind === 'case' ? decodeText(bytes) : withFile(editor.text, file.name);
}

/** A run's checkpoint stands for all its files. A case is read before the files that it may name. */
async function takeAll(given: FileList | null | undefined): Promise<void> {
  const all = Array.from(given ?? []).sort(
    (a, b) => Number(kindOf(b.name) === 'case') - Number(kindOf(a.name) === 'case'),
  );
  const opened = all.find(({ name }) => kindOf(name) === 'run');
  for (const file of opened ? [opened] : all)
    await take(file).catch((error: Error) => byId('notes').append(element('li', {}, `${file.name}: ${error.message}`)));
}

/** The part of an address after # never reaches a server. */
async function share(): Promise<void> {
  history.replaceState(null, '', `#${new URLSearchParams({ case: editor.text }).toString()}`);
  const copied = await navigator.clipboard?.writeText(location.href).then(
    () => true,
    () => false,
  );
  byId('status').textContent =
    `The link is ${copied ? 'copied' : 'in the address bar'}. It holds the case, but no files.`;
}

const openLink = (): void =>
  void (editor.text = new URLSearchParams(location.hash.slice(1)).get('case') ?? examples[0]);

fillGallery((text) => {
  editor.text = text;
  run();
});
const picker = byId<HTMLInputElement>('files');
picker.onchange = () => takeAll(picker.files).finally(() => (picker.value = ''));
byId('open').onclick = () => picker.click();
byId('run').onclick = run;
byId('share').onclick = share;
document.ondragover = (event) => event.preventDefault();
// Before the editor sees it, which would paste the file as text.
document.addEventListener(
  'drop',
  (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    void takeAll(event.dataTransfer.files);
  },
  true,
);
onhashchange = openLink;
onbeforeunload = (event) => (runs.busy ? event.preventDefault() : undefined);
openLink();
