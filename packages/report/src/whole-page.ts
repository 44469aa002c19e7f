import { html, Html } from './html.js';
import { STYLE } from './style.js';

/** It needs no network and no other file. */
export const wholePage = (title: string, content: Html, version?: string): string =>
  html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta
          http-equiv="Content-Security-Policy"
          content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'"
        />
        <title>${title}</title>
        ${new Html(`<style>${STYLE}</style>`)}
      </head>
      <body>
        <h1>${title}</h1>
        ${content}
        <footer>Computed by Wave ${version}. SI units; z points up from the still water level.</footer>
      </body>
    </html>`.text;
