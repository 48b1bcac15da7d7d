import type { Command } from 'commander';
import { testedAttributes } from '../../core/config/needs';
import { InputError } from '../../core/common/errors';
import { parseDn } from '../../core/ldap/dn';
import { describeDoubts } from '../../core/preview/doubts/doubts';
import { Reasons } from '../../core/preview/reasons/reason';
import { type ClauseTrace, describeStep, type Trace, traceEntry } from '../../core/preview/reasons/trace';
import { runToEnd } from '../../core/workspace/questions/answers';
import { ELSEWHERE_QUESTIONS } from '../../core/workspace/questions/elsewhere';
import { openValidConfig } from '../config-file';
import { openExport } from '../export-file';
import { cautiousPreview, openWorkspace } from '../open-workspace';
import {
  CONFIG_HELP,
  example,
  EXPORT_HELP,
  type SharedOptions,
  withOutput,
  withSharedOptions,
} from '../options';
import { writeLines } from '../output';

export function addExplain(program: Command): void {
  withSharedOptions(withOutput(program.command('explain')))
    .description('Show why one entry is synced or not')
    .argument('<config>', CONFIG_HELP)
    .argument('<export>', EXPORT_HELP)
    .argument('<dn>', "the entry's distinguished name")
    .addHelpText(
      ...example('filtree explain sync.xml export.ldif "CN=Ada Berg,OU=Sales,DC=corp,DC=example,DC=com"'),
    )
    .action(async (configFile: string, file: string, dn: string, options: SharedOptions) => {
      if (parseDn(dn).length === 0) throw new InputError('The DN is empty.');
      const config = await openValidConfig(configFile, options);
      const tested = config.parsed.integrations.flatMap((integration) => testedAttributes(integration));
      const workspace = openWorkspace(config, await openExport(file, options, tested), options);
      const preview = cautiousPreview(config, workspace);
      const { tree } = preview.directory;
      const entry = tree.find(dn);
      if (entry === undefined) throw new InputError(`The export has no entry ${dn}.`);
      const reasons = new Reasons(preview);
      const elsewhere = runToEnd(ELSEWHERE_QUESTIONS.syncedElsewhere(workspace, entry)).map(
        ({ text }) => text,
      );
      if (!preview.isBelowRoot(entry))
        return writeLines([
          `${tree.name(entry)} is not checked against the filters: ${reasons.of(entry).text}.`,
          ...elsewhere,
        ]);
      return writeLines(inWords(traceEntry(reasons, entry), reasons.checker.rootName, elsewhere));
    });
}

function* inWords(
  { name, dn, kind, verdict, reason, uncertain, notExported, steps, transforms, lineage }: Trace,
  rootName: string,
  elsewhere: readonly string[],
): Generator<string> {
  yield `${name} (${kind}) is ${verdict}: ${reason}`;
  if (uncertain.length > 0) yield `This is uncertain: ${describeDoubts(uncertain, notExported)}.`;
  if (lineage) yield `Its lineage is ${lineage}`;
  yield* [...elsewhere, dn, '', `${rootName}: the root`];
  for (const step of steps) {
    yield `${step.name}: ${describeStep(step)}${step.remark && `. ${step.remark}`}`;
    for (const { outcome, test, value, sources, clauses } of step.rules) {
      const origins = [...new Set(sources.map(({ origin }) => origin))].join(', ');
      yield `  ${outcome.padEnd(9)} ${test} (${origins})${value && ` - here: ${value}`}`;
      if (clauses) yield* clauseLines(clauses, ' '.repeat(12));
    }
  }
  if (transforms.length > 0) yield 'After the filters:';
  for (const { label, effect, origin } of transforms) yield `  "${label}" ${effect} (${origin})`;
}

function* clauseLines(
  { truth, text, ldap, value, operands }: ClauseTrace,
  indent: string,
): Generator<string> {
  yield `${indent}${truth}: ${ldap || text}${value && ` - here: ${value}`}`;
  for (const operand of operands) yield* clauseLines(operand, `${indent}  `);
}
