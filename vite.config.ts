import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import type { Plugin } from 'vite';
import { viteSingleFile } from 'vite-plugin-singlefile';
import { defineConfig, type ViteUserConfig } from 'vitest/config';

/** No connection of any kind is allowed. MUI and CodeMirror write their styles inline. */
function policy(scripts: string, workers: string): string {
  return `default-src 'none'; script-src ${scripts}; worker-src ${workers}; style-src 'self' 'unsafe-inline'; img-src 'self' data:; connect-src 'none'; base-uri 'none'; form-action 'none'`;
}

/** Finishes the page after every other plugin. The one-file page allows its inline script by hash. */
function finishPage(isOneFile: boolean): Plugin {
  return {
    name: 'finish-page',
    apply: 'build',
    enforce: 'post',
    generateBundle: {
      order: 'post',
      handler(_, bundle) {
        const page = bundle['index.html'];
        if (page.type !== 'asset') return;
        let html = String(page.source);
        const hashes = Array.from(
          html.matchAll(/<script[^>]*>([^]*?)<\/script>/g),
          ([, code]) => `'sha256-${createHash('sha256').update(code).digest('base64')}'`,
        );
        html = html.replace(
          '<meta name="viewport"',
          `<meta http-equiv="Content-Security-Policy" content="${isOneFile ? policy(hashes.join(' '), 'blob:') : policy("'self'", "'self' blob:")}" />\n    $&`,
        );
        if (!isOneFile) {
          page.source = html;
          return;
        }
        delete bundle['index.html'];
        const icon = `data:image/svg+xml;base64,${readFileSync('public/icon.svg', 'base64')}`;
        this.emitFile({
          type: 'asset',
          fileName: 'filtree.html',
          source: html.replace(/(?<=rel="icon" href=")[^"]*/, icon),
        });
      },
    },
  };
}

const page: ViteUserConfig = {
  base: './',
  plugins: [react(), finishPage(false)],
  worker: { format: 'es', rolldownOptions: { output: { minify: true, comments: { annotation: false } } } },
  build: {
    outDir: 'dist/app',
    modulePreload: { polyfill: false },
    chunkSizeWarningLimit: 1000,
    license: { fileName: 'licenses.md' },
  },
  test: { include: ['src/**/*.test.ts'], testTimeout: 60_000 },
};

const oneFile: ViteUserConfig = {
  ...page,
  plugins: [react(), viteSingleFile(), finishPage(true)],
  resolve: { alias: { './start-worker': './start-inline-worker' } },
  worker: { format: 'iife', rolldownOptions: { output: { codeSplitting: false } } },
  publicDir: false,
  build: { outDir: 'dist', emptyOutDir: false, modulePreload: false },
};

const commandLine: ViteUserConfig = {
  publicDir: false,
  ssr: { noExternal: true, external: ['commander', 'ldapts'] },
  build: {
    ssr: true,
    outDir: 'dist/cli',
    target: 'node20',
    rolldownOptions: {
      input: { filtree: 'src/cli/main.ts', 'slice-thread': 'src/cli/slice-thread.ts' },
      // All in one folder, so that the code finds the thread and the page from any of them.
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
};

export default defineConfig(({ mode }) =>
  mode === 'cli' ? commandLine : mode === 'one-file' ? oneFile : page,
);
