import { ChevronRight } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';

export function Rows({ children }: { children: ReactNode }): ReactNode {
  return <ul className="divide-y overflow-hidden rounded-2xl border bg-surface shadow-card">{children}</ul>;
}

interface LinkRowProps {
  href: string;
  title: ReactNode;
  detail?: ReactNode;
  /** Badges and figures, at the right. */
  children?: ReactNode;
}

export function LinkRow({ href, title, detail, children }: LinkRowProps): ReactNode {
  return (
    <li>
      <Link
        href={href}
        prefetch={false}
        className="flex min-h-14 items-center gap-2 py-3 pr-2 pl-4 -outline-offset-2 hover:bg-canvas"
      >
        <span className="flex min-w-0 flex-1 flex-wrap items-center gap-x-4 gap-y-1">
          <span className="min-w-0 flex-1 basis-48">
            <span className="block font-semibold wrap-anywhere">{title}</span>
            {detail && <span className="line-clamp-3 text-sm wrap-anywhere text-muted">{detail}</span>}
          </span>
          <span className="flex flex-wrap items-center gap-2 text-sm tabular-nums empty:hidden">{children}</span>
        </span>
        <ChevronRight className="size-5 shrink-0 text-muted" aria-hidden />
      </Link>
    </li>
  );
}

export function Section({
  title,
  actions,
  children,
}: {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section className="flex min-w-0 flex-col gap-3">
      <div className="flex flex-wrap items-center justify-between gap-2">
        <h2 className="text-lg font-semibold tracking-tight">{title}</h2>
        {actions && <div className="flex flex-wrap gap-2">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

/** A main column with a narrow one beside it, which goes underneath on a phone. */
export function Columns({ aside, children }: { aside: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="grid items-start gap-6 lg:grid-cols-[minmax(0,1fr)_22rem]">
      <div className="flex min-w-0 flex-col gap-6">{children}</div>
      <div className="flex min-w-0 flex-col gap-4">{aside}</div>
    </div>
  );
}
