import { Button } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { isError } from '../../core/config/problem';
import { InputError } from '../../core/errors';
import { NoPreview } from '../entries/no-preview';
import { pickIntegration, readConfigFile } from '../files/read-config';
import { useDocument } from '../state/document';
import { run } from '../state/notices';
import { usePreview } from '../state/preview';
import { useView } from '../state/view';
import { Boundary } from '../ui/boundary';
import { askForFile } from '../ui/file-question';
import { ChangedPeople } from './changed-people';
import { onDemand } from '../ui/on-demand';
import './changes.css';

const XmlDiff = onDemand(() => import('../source/xml-diff'));

async function compareWithOther(): Promise<void> {
  const picked = await askForFile(
    'Compare with another config',
    'You will see who this config gains and loses against that one. It is only read.',
    'Second config',
  );
  if (!picked) return;
  const { document, config } = await readConfigFile(picked);
  const index = await pickIntegration(config);
  if (index === undefined) return;
  const error =
    config.kind === 'ill-formed' ? config.problem : config.integrations[index].problems.find(isError);
  if (error || config.kind === 'ill-formed')
    throw new InputError(`${document.name} has an error, so it gets no preview. ${error?.message}`);
  useView.setState({
    other: { name: document.name, text: document.text, integration: config.integrations[index] },
  });
}

export function ChangesPanel(): ReactNode {
  const other = useView((state) => state.other);
  const openedText = useDocument((state) => state.openedText);
  const differs = useDocument(({ text }) => text !== (other?.text ?? openedText));
  const hasPreview = usePreview(({ outcome }) => outcome.summary !== undefined);
  const [showsXml, setShowsXml] = useState(true);
  return (
    <>
      <div className="pane-head">
        <span className="grow clip">Against {other ? other.name : 'the file as opened'}</span>
        {other && <Button onClick={() => useView.setState({ other: undefined })}>As opened</Button>}
        <Button onClick={() => run(compareWithOther())}>Compare with…</Button>
      </div>
      {!differs && !other && <p className="empty">Nothing has changed yet.</p>}
      {(differs || other) && (
        <div className="changed-people">
          {hasPreview ? (
            <ChangedPeople key={other?.name} against={other ? 'other' : 'opened'} />
          ) : (
            <NoPreview />
          )}
        </div>
      )}
      {differs && (
        <div className={showsXml ? 'changed-xml is-open' : 'changed-xml'}>
          <div className="pane-head">
            <h3 className="grow">In the XML</h3>
            <Button aria-expanded={showsXml} onClick={() => setShowsXml(!showsXml)}>
              {showsXml ? 'Hide' : 'Show'}
            </Button>
          </div>
          {showsXml && (
            <Boundary>
              <XmlDiff original={other?.text ?? openedText} />
            </Boundary>
          )}
        </div>
      )}
    </>
  );
}
