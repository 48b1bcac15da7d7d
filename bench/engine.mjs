// The parts of the engine that are measured. The benchmark bundles this file, as the build does the command.
export { fileSource } from '../src/cli/files.ts';
export { certaintySteps } from '../src/core/checks/certainty.ts';
export { findProblems } from '../src/core/checks/check.ts';
export { readConfig } from '../src/core/config/read.ts';
export { loadExport } from '../src/core/importers/load.ts';
export { textKey } from '../src/core/ldap/values/text.ts';
export { Preview } from '../src/core/preview/preview.ts';
export { runToEnd } from '../src/core/workspace/questions/answers.ts';
export { QUESTIONS } from '../src/core/workspace/questions/questions.ts';
export { Workspace } from '../src/core/workspace/workspace.ts';
export { DEFAULT_ASSUMPTIONS } from '../src/core/filters/settings.ts';
