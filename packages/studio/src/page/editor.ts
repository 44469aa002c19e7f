import { autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import { yaml } from '@codemirror/lang-yaml';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { keymap } from '@codemirror/view';
import { basicSetup, EditorView } from 'codemirror';
import type { Fault } from '../messages.js';
import { completions, type Schema } from './completion.js';

/** The case as text. Tab is left to move the focus. */
export class Editor {
  schema: Schema = {};
  private readonly view: EditorView;

  constructor(parent: HTMLElement, on: { change(): void; run(): void }) {
    this.view = new EditorView({
      parent,
      extensions: [
        keymap.of([{ key: 'Mod-Enter', run: () => (on.run(), true) }]),
        basicSetup,
        yaml(),
        lintGutter(),
        autocompletion({ override: [(context) => this.complete(context)] }),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'The case, in YAML' }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && on.change()),
      ],
    });
  }

  private complete(context: CompletionContext): CompletionResult | null {
    const word = context.matchBefore(/[a-zA-Z][\w-]*/);
    if (!word && !context.explicit) return null;
    const from = word?.from ?? context.pos;
    const { kind, words } = completions(this.schema, context.state.sliceDoc(0, from));
    return {
      from,
      validFor: /^[\w-]*$/,
      options: words.map((label) => ({ label, apply: kind === 'key' ? `${label}: ` : label })),
    };
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** It can be undone. */
  set text(insert: string) {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } });
  }

  private line(number: number): { from: number; to: number } {
    const { doc } = this.view.state;
    return doc.line(Math.max(1, Math.min(doc.lines, number)));
  }

  mark(faults: readonly Fault[]): void {
    const marks = faults.map(({ line, message }) => ({
      from: this.line(line).from,
      to: this.line(line).to,
      message,
      severity: 'error' as const,
    }));
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  goTo(line: number): void {
    this.view.dispatch({ selection: { anchor: this.line(line).to }, scrollIntoView: true });
    this.view.focus();
  }
}
