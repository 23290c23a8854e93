import { ChevronRight } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';

interface ScrollerProps {
  label: string;
  /** Set when nothing within can take the focus, so that the keyboard can still scroll. */
  focusable: boolean;
  children: ReactNode;
}

/** The frame of a table. Columns past its edge must not go unnoticed, so it says when there are some. */
export function Scroller({ label, focusable, children }: ScrollerProps): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const [wide, setWide] = useState(false);
  const [more, setMore] = useState(false);

  function measure(): void {
    const { scrollWidth = 0, clientWidth = 0, scrollLeft = 0 } = box.current ?? {};
    setWide(scrollWidth > clientWidth + 1);
    setMore(scrollWidth - scrollLeft > clientWidth + 2);
  }

  useEffect(() => {
    const observer = new ResizeObserver(measure);
    for (const element of [box.current, box.current?.firstElementChild]) if (element) observer.observe(element);
    return () => observer.disconnect();
  }, []);

  return (
    <div className="relative isolate max-w-full rounded-[0.6em] border border-line-strong/50 bg-surface">
      <div
        ref={box}
        data-scroller
        onScroll={measure}
        className="relative overflow-x-auto overflow-y-hidden rounded-[inherit] [scrollbar-width:thin] print:overflow-visible"
        {...(focusable && wide && { tabIndex: 0, role: 'group', 'aria-label': label })}
      >
        {children}
      </div>
      {more && (
        <div className="print:hidden">
          <div className="pointer-events-none absolute inset-y-0 right-0 w-5 rounded-r-[0.6em] bg-linear-to-l from-ink/20" />
          <button
            type="button"
            tabIndex={-1}
            aria-label={`More columns of ${label}`}
            className="absolute right-0 bottom-full flex h-6 items-center pl-2 text-xs font-semibold text-accent"
            onClick={() => box.current?.scrollBy({ left: box.current.clientWidth * 0.6, behavior: 'smooth' })}
          >
            more
            <ChevronRight className="size-4" />
          </button>
        </div>
      )}
    </div>
  );
}
