import { byId, element } from './dom.js';

/** The command's examples, which the build puts here. */
declare const EXAMPLES: readonly string[];

export const examples = EXAMPLES;

/** Each example describes itself in the first sentence of its first line. */
export function fillGallery(choose: (text: string) => void): void {
  const cards = examples.map((text) => {
    const [title, about] = [/^name: (.*)$/m.exec(text)?.[1] ?? '', /^# (.*?\.(?= [A-Z]|$)|.*)/m.exec(text)?.[1] ?? ''];
    return element(
      'button',
      { type: 'button', title: about, onclick: () => choose(text) },
      element('b', {}, title),
      element('span', {}, about),
    );
  });
  byId('gallery').replaceChildren(...cards);
}
