import {
  type HTMLAttributes,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import type { Span } from '../../../core/text/span';

/** Browsers cap an element's height, Firefox near 17 million pixels. A longer list is scrolled to scale. */
const MAX_HEIGHT = 8_000_000;
const OVERSCAN = 3;

type RowProps = HTMLAttributes<HTMLDivElement> & { readonly id: string };

interface VirtualListProps {
  readonly role: 'grid' | 'tree';
  /** A grid's row of headings, which stays in view. It is as high as any other row. */
  readonly header?: ReactNode;
  /** A grid that is wider than its place scrolls sideways. */
  readonly minWidth?: number;
  readonly onContextMenu?: HTMLAttributes<HTMLDivElement>['onContextMenu'];
  readonly label: string;
  readonly count: number;
  readonly rowHeight: number;
  /** The row that the keyboard is on. It is kept in view. */
  readonly active: number;
  readonly onActive: (index: number) => void;
  readonly onKeyDown?: (event: KeyboardEvent) => void;
  readonly onVisible?: (span: Span) => void;
  /** Spreads `props` on the row's element. */
  readonly renderRow: (index: number, props: RowProps) => ReactNode;
}

/** A list of any length that draws only the rows in view, and works by keyboard. */
export function VirtualList({
  role,
  header,
  minWidth,
  label,
  count,
  rowHeight,
  active,
  onActive,
  onKeyDown,
  onContextMenu,
  onVisible,
  renderRow,
}: VirtualListProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const id = useId();
  const [{ scrollTop, clientHeight }, setView] = useState({ scrollTop: 0, clientHeight: 0 });
  const viewHeight = Math.max(0, clientHeight - (header ? rowHeight : 0));
  const measure = (): void =>
    setView({ scrollTop: element.current?.scrollTop ?? 0, clientHeight: element.current?.clientHeight ?? 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(measure);
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);

  const fullHeight = count * rowHeight;
  const height = Math.min(fullHeight, MAX_HEIGHT);
  const scale = fullHeight > height ? (fullHeight - viewHeight) / (height - viewHeight) : 1;
  const top = Math.max(0, Math.min(scrollTop, height - viewHeight));
  const offset = top * scale;
  const start = Math.max(0, Math.floor(offset / rowHeight) - OVERSCAN);
  const wantedEnd = Math.ceil((offset + viewHeight) / rowHeight) + OVERSCAN;
  const end = Math.min(count, wantedEnd);

  const tellVisible = useEffectEvent(() => onVisible?.({ start, end: wantedEnd }));
  useEffect(() => tellVisible(), [start, wantedEnd]);
  const reveal = useEffectEvent(() => {
    if (active < 0 || viewHeight === 0) return;
    if (active * rowHeight < offset)
      element.current?.scrollTo({ top: Math.floor((active * rowHeight) / scale) });
    else if ((active + 1) * rowHeight > offset + viewHeight)
      element.current?.scrollTo({ top: Math.ceil(((active + 1) * rowHeight - viewHeight) / scale) });
  });
  useEffect(() => reveal(), [active]);

  const handleKey = (event: KeyboardEvent): void => {
    // The buttons among the headings have keys of their own.
    if (event.target !== event.currentTarget) return;
    const page = Math.max(1, Math.floor(viewHeight / rowHeight) - 1);
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: count, Home: -count }[
      event.key
    ];
    if (step === undefined || count === 0) return onKeyDown?.(event);
    event.preventDefault();
    onActive(Math.max(0, Math.min(count - 1, active + step)));
  };
  const rowProps = (index: number): RowProps => ({
    id: `${id}-${index}`,
    style: { top: top + index * rowHeight - offset, height: rowHeight },
  });
  return (
    <div
      ref={element}
      className="virtual-list"
      role={role}
      aria-label={label}
      aria-activedescendant={active >= start && active < end ? `${id}-${active}` : undefined}
      aria-rowcount={role === 'grid' ? count + 1 : undefined}
      tabIndex={0}
      onContextMenu={onContextMenu}
      onScroll={measure}
      onKeyDown={handleKey}
    >
      {header}
      <div
        className="virtual-rows"
        style={{ height, minWidth }}
        role={role === 'grid' ? 'rowgroup' : 'presentation'}
      >
        {Array.from({ length: Math.max(0, end - start) }, (_, at) =>
          renderRow(start + at, rowProps(start + at)),
        )}
      </div>
    </div>
  );
}
