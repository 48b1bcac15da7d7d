// The sample files are bundled and not fetched, since the page may open no connection.
import { loadDirectory } from '../directory/load';
import { useDirectory } from '../state/directory';
import { freshDocument, useDocument } from '../state/document';
import { mayDiscardWork, showDocument } from './open';
import sampleConfig from '../../../public/sample/sample.xml?raw';

export async function loadSampleDirectory(): Promise<void> {
  const { opening } = useDocument.getState();
  const { default: ldif } = await import('../../../public/sample/sample.ldif?raw');
  // The user may have opened a file of their own meanwhile.
  const { loaded, loading } = useDirectory.getState();
  if (!loaded && !loading && useDocument.getState().opening === opening)
    await loadDirectory(new File([ldif], 'sample.ldif'), { isSample: true });
}

export async function openSample(): Promise<void> {
  if (!(await mayDiscardWork())) return;
  showDocument({ ...freshDocument('sample.xml', sampleConfig), isSample: true });
  await loadSampleDirectory();
}
