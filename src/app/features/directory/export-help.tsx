import { Checkbox, FormControlLabel, TextField } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { needsOf } from '../../../core/config/needs';
import { exportCommands } from '../../../core/importers/commands';
import { currentWorkspace, useDocument } from '../../store/state';
import { CopyButton } from '../../ui/controls/copy-button';
import { Modal } from '../../ui/dialogs/modal';

const TOOLS = [
  ['ldifde', 'ldifde', 'in an elevated Command Prompt, on a machine with the AD tools'],
  ['powerShell', 'PowerShell', 'with the ActiveDirectory module'],
  ['ldapsearch', 'ldapsearch', 'in a Linux or macOS shell; fill in the account name'],
] as const;

function knownRoot(): string {
  const { loads, results, settings, document } = currentWorkspace();
  const ofExport = loads.loaded?.isSample ? '' : results.outcome?.summary?.rootDn;
  return settings.root || document.parsed.integration?.rootDn || ofExport || '';
}

export default function ExportHelp({ onClose }: { readonly onClose: () => void }): ReactNode {
  const integration = useDocument(({ parsed }) => parsed.integration);
  const [root, setRoot] = useState(knownRoot);
  const [describesPeople, setDescribesPeople] = useState(true);
  const needs = needsOf(integration ?? { filters: [] }, { describesPeople });
  const commands = exportCommands({
    ...needs,
    root: root || 'DC=example,DC=com',
    server: integration?.server ?? '',
  });
  return (
    <Modal title="How do I get an export?" onClose={onClose} wide>
      <p>
        Run one of these commands. They change nothing, and export only what this config and Filtree need
        {needs.allGroups && ', with every group of the domain, because a filter tests membership'}. Export
        again once a filter tests another attribute.
        {needs.allGroups && ' Groups below the root may then be listed twice, which does no harm.'}
      </p>
      <p>
        <strong>Use the account that the sync client uses.</strong> It may see less than an admin does, and
        then the preview would show people whom the sync never gets. On Windows, open a Command Prompt for it
        with <code>runas /netonly /user:DOMAIN\account cmd</code>, and start PowerShell from there if you need
        it.
      </p>
      <TextField
        label="Root DN"
        value={root}
        placeholder="DC=example,DC=com"
        onChange={({ target }) => setRoot(target.value)}
        error={!commands}
        helperText={
          !commands
            ? 'Enter a distinguished name, such as OU=Sales,DC=example,DC=com.'
            : root
              ? undefined
              : 'This config has no root DN. Enter yours to add it to the commands.'
        }
      />
      <FormControlLabel
        label="Include departments, offices, and the names needed to check a list of people"
        control={
          <Checkbox checked={describesPeople} onChange={(_, checked) => setDescribesPeople(checked)} />
        }
      />
      {commands &&
        TOOLS.map(([key, name, where]) => (
          <div key={key}>
            <div className="bar">
              <span className="grow">
                <strong>{name}</strong> <span className="muted">{where}</span>
              </span>
              <CopyButton label={`Copy the ${name} command`} text={commands[key]} />
            </div>
            <pre className="code-block">{commands[key]}</pre>
          </div>
        ))}
    </Modal>
  );
}
