import { once } from 'node:events';
import { cp, mkdir, readdir, readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { InputError } from '@wave/fields';
import { site } from '@wave/studio';
import { pathFault } from '../files.js';

const [LOOPBACK, USUAL_PORT] = ['127.0.0.1', 4680];
const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.wasm': 'application/wasm',
};
/** The first two isolate the page, which gives its workers threads. */
const HEADERS = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-cache',
};

/** The site is one flat folder. It is read once, so no request ever names a file. */
async function readSite(): Promise<Map<string, Uint8Array>> {
  const names = await readdir(site);
  return new Map(await Promise.all(names.map(async (name) => [name, await readFile(new URL(name, site))] as const)));
}

function answer(
  files: ReadonlyMap<string, Uint8Array>,
  { url = '', method, headers }: IncomingMessage,
  response: ServerResponse,
): void {
  const name = url.split('?')[0].slice(1) || 'index.html';
  // Another site's name may be made to point here.
  const local = /^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? '');
  const status = !local ? 403 : method !== 'GET' && method !== 'HEAD' ? 405 : files.has(name) ? 200 : 404;
  response.writeHead(status, { ...HEADERS, 'Content-Type': (status === 200 && TYPES[extname(name)]) || 'text/plain' });
  response.end(status === 200 ? files.get(name) : response.statusMessage);
}

async function writeSite(folder: string): Promise<void> {
  const refuse = pathFault('write', folder, 'Choose another folder with --out.');
  await mkdir(folder, { recursive: true }).catch(refuse);
  if ((await readdir(folder)).length > 0)
    throw new InputError(`${folder} is not empty. Choose another folder with --out.`);
  await cp(site, folder, { recursive: true }).catch(refuse);
  console.log(`Wrote the site to ${folder}. Any web server can serve it.`);
}

export async function studio({ port, out }: { port?: number; out?: string }): Promise<void> {
  if (out !== undefined) return writeSite(out);
  const files = await readSite();
  const server = createServer((request, response) => answer(files, request, response));
  const listen = (at: number): Promise<unknown> => once(server.listen(at, LOOPBACK), 'listening');
  await listen(port ?? USUAL_PORT).catch((error: NodeJS.ErrnoException) => {
    if (port === undefined) return listen(0);
    throw new InputError(`Port ${port} cannot be used (${error.code}). Choose another with --port.`);
  });
  console.log(`Wave Studio is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/\nCtrl-C ends it.`);
}
