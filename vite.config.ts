import react from '@vitejs/plugin-react';
import { defineConfig, type ViteUserConfig } from 'vitest/config';

const commandLine: ViteUserConfig = {
  publicDir: false,
  ssr: { noExternal: true, external: ['commander', 'ldapts'] },
  build: {
    ssr: 'src/cli/main.ts',
    outDir: 'dist/cli',
    emptyOutDir: false,
    target: 'node20',
    rolldownOptions: { output: { entryFileNames: 'filtree.js', codeSplitting: false } },
  },
};

export default defineConfig(({ mode }) =>
  mode === 'cli'
    ? commandLine
    : { plugins: [react()], test: { include: ['src/**/*.test.ts'], testTimeout: 60_000 } },
);
