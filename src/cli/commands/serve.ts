import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { InputError } from '../../core/common/errors';
import { example, wholeNumber } from '../options';
import { writeLines } from '../output';

const HOST = '127.0.0.1';
/** Never change it: the browser keeps drafts and settings by address. */
const DEFAULT_PORT = 4389;

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.xml': 'text/plain; charset=utf-8',
  '.ldif': 'text/plain; charset=utf-8',
};
const HEADERS = {
  'Cache-Control': 'no-cache',
  'X-Content-Type-Options': 'nosniff',
  'Content-Security-Policy': "frame-ancestors 'none'",
};

export function addServe(program: Command): void {
  program
    .command('serve')
    .description('Start the editor on this computer (the default command)')
    .option(
      '--port <n>',
      'the port to use; the browser keeps separate drafts for each port',
      wholeNumber(0, 65535),
      DEFAULT_PORT,
    )
    .addHelpText(...example('filtree serve --port 8080'))
    .action(async ({ port }: { port: number }) => {
      const server = createServer(
        serving(fileURLToPath(new URL(/* @vite-ignore */ '../app', import.meta.url))),
      );
      try {
        await once(server.listen(port, HOST), 'listening');
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
        throw new InputError(
          `Port ${port} is taken. Filtree may be running already at http://${HOST}:${port}/. If not, choose another port with --port.`,
        );
      }
      await writeLines([`Filtree is at http://${HOST}:${(server.address() as AddressInfo).port}/`]);
    });
}

/** The built files are read once, so no request ever names a path on the disk. */
function serving(folder: string): RequestListener {
  if (!existsSync(join(folder, 'index.html')))
    throw new InputError('The editor is not built. Run npm run build.');
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(
    (name) => extname(name) in TYPES,
  );
  const files = new Map(
    names.map((name) => [`/${name.replaceAll(sep, '/')}`, readFileSync(join(folder, name))]),
  );
  return (request, response) => {
    const path = (request.url ?? '').split('?')[0].replace(/^\/$/, '/index.html');
    const body = files.get(path);
    if (request.method !== 'GET' && request.method !== 'HEAD')
      response.writeHead(405, { ...HEADERS, Allow: 'GET, HEAD' }).end();
    else if (body) response.writeHead(200, { ...HEADERS, 'Content-Type': TYPES[extname(path)] }).end(body);
    else response.writeHead(404, HEADERS).end('Not found');
  };
}
