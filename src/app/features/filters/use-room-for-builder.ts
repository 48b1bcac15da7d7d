import { type RefObject, useLayoutEffect, useRef } from 'react';
import { type PanelImperativeHandle, usePanelRef } from 'react-resizable-panels';
import { useDocument, useView } from '../../store/state';

/** The widths in pixels at which a builder's row fits on one line or on two, with no field cut short. */
const [ONE_LINE_WIDTH, TWO_LINE_WIDTH] = [640, 440];

/** Widens the returned panel for as long as an LDAP filter's form is open. */
export function useRoomForBuilder(): RefObject<PanelImperativeHandle | null> {
  const panel = usePanelRef();
  const id = useView(({ form }) => form?.id);
  const newType = useView(({ form }) => form?.blank?.type);
  const type = useDocument(({ parsed }) =>
    id === undefined ? newType : parsed.integration?.filters.at(id)?.spec.type,
  );
  const usualPercent = useRef<number>(undefined);
  useLayoutEffect(() => {
    const size = type === 'ldap' ? panel.current?.getSize() : undefined;
    const wanted = window.innerWidth >= 2 * ONE_LINE_WIDTH ? ONE_LINE_WIDTH : TWO_LINE_WIDTH;
    if (size && size.inPixels < wanted) {
      usualPercent.current = size.asPercentage;
      panel.current?.resize(wanted);
    } else if (type !== 'ldap' && usualPercent.current !== undefined) {
      panel.current?.resize(`${usualPercent.current}%`);
      usualPercent.current = undefined;
    }
  }, [type, panel]);
  return panel;
}
