import type { Command } from 'commander';
import { needsOf } from '../../core/config/needs';
import { counted } from '../../core/text/words';
import { openValidConfig } from '../config-file';
import { connected, type ConnectionOptions, withConnectionOptions } from '../live/connect';
import { Puller } from '../live/puller';
import { example, integrationOption, withOutput } from '../options';
import { warn, write } from '../output';

interface Options extends ConnectionOptions {
  readonly base: string;
  readonly config?: string;
  readonly integration?: number;
  readonly output: string;
}

export function addPull(program: Command): void {
  withConnectionOptions(withOutput(program.command('pull'), { writesExport: true }))
    .description('Export a live directory to an LDIF file. It changes nothing in the directory')
    .requiredOption('--base <dn>', 'export this entry and everything below it')
    .option('--config <config>', 'export only the attributes that this config needs')
    .addOption(integrationOption())
    .addHelpText(
      ...example(
        'filtree pull --url ldaps://dc1.corp.example.com --bind reader@corp.example.com --base "DC=corp,DC=example,DC=com" -o export.ldif',
      ),
    )
    .action(async (options: Options) => {
      const needs =
        options.config === undefined
          ? undefined
          : needsOf((await openValidConfig(options.config, options)).integration);
      await connected(options, async (connection) => {
        const puller = new Puller(connection);
        for await (const page of puller.ldif(options.base, needs)) await write([page]);
        const referrals =
          connection.referrals.size > 0
            ? `; ${counted(connection.referrals.size, 'referral')} not followed`
            : '';
        warn(`${options.output}: ${counted(puller.count, 'entry', 'entries')}${referrals}`);
      });
    });
}
