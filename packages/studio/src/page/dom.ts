export function byId<Element extends HTMLElement = HTMLButtonElement>(id: string): Element {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no ${id}.`);
  return found as Element;
}

/** Strings become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Points a link at some content, and frees what it pointed at. */
export function offer(link: HTMLAnchorElement, content?: Blob): void {
  if (link.href) URL.revokeObjectURL(link.href);
  link.hidden = !content;
  if (content) link.href = URL.createObjectURL(content);
  else link.removeAttribute('href');
}
