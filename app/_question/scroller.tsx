import { ChevronRight } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';

interface ScrollerProps {
  label: string;
  /** Set when nothing within can take the focus, so that the keyboard can still scroll. */
  focusable: boolean;
  children: ReactNode;
}

export function hiddenWidth(scroller: Element): number {
  return (scroller.firstElementChild?.clientWidth ?? 0) - scroller.clientWidth;
}

/** The frame of a table. Columns past its edge must not go unnoticed, so it says when there are some. */
export function Scroller({ label, focusable, children }: ScrollerProps): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const [wide, setWide] = useState<boolean>();
  const [more, setMore] = useState(false);

  function measure(): void {
    if (!box.current) return;
    const hidden = hiddenWidth(box.current);
    setWide(hidden > 1);
    setMore(hidden - box.current.scrollLeft > 2);
  }

  useEffect(() => {
    const observer = new ResizeObserver(measure);
    for (const element of [box.current, box.current?.firstElementChild]) if (element) observer.observe(element);
    return () => observer.disconnect();
  }, []);

  return (
    <div className="relative isolate max-w-full max-sm:grow rounded-[0.6em] border border-line-strong/50 bg-surface">
      <div
        ref={box}
        data-scroller
        // Headings can stick to the page only from a box that does not scroll.
        data-fits={wide === false || undefined}
        onScroll={measure}
        className="relative overflow-x-auto overflow-y-hidden rounded-[inherit] [scrollbar-width:thin] data-fits:overflow-clip print:overflow-visible"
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
