'use client';

import clsx from 'clsx';
import Link from 'next/link';
import { usePathname } from 'next/navigation';
import { type KeyboardEvent, type ReactNode, useId, useState } from 'react';

const STRIP = 'mb-4 flex gap-1 overflow-x-auto shadow-[inset_0_-1px_var(--color-line)] print:hidden';

function tabClass(selected: boolean): string {
  return clsx(
    'inline-flex min-h-10 shrink-0 items-center gap-1.5 border-b-2 px-3 text-sm font-semibold -outline-offset-2 [&>svg]:size-4',
    selected ? 'border-accent text-accent' : 'border-transparent text-muted hover:text-ink',
  );
}

interface TabsProps {
  label: string;
  tabs: readonly { id: string; label: ReactNode; content: ReactNode }[];
  /** Left out, the tabs keep their own selection. */
  value?: string;
  onChange?: (id: string) => void;
}

/** Only the selected tab's content is mounted. */
export function Tabs({ label, tabs, value, onChange }: TabsProps): ReactNode {
  const id = useId();
  const [own, setOwn] = useState<string>();
  const selected = Math.max(
    0,
    tabs.findIndex((tab) => tab.id === (value ?? own)),
  );

  function select(tab: string): void {
    setOwn(tab);
    onChange?.(tab);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const index = { ArrowLeft: selected - 1, ArrowRight: selected + 1, Home: 0, End: -1 }[event.key];
    const tab = index === undefined ? undefined : tabs.at(index % tabs.length);
    if (!tab) return;
    event.preventDefault();
    select(tab.id);
    document.getElementById(`${id}-${tab.id}`)?.focus();
  }

  return (
    <div className="min-w-0">
      <div role="tablist" aria-label={label} className={STRIP} onKeyDown={onKeyDown}>
        {tabs.map((tab, index) => (
          <button
            key={tab.id}
            id={`${id}-${tab.id}`}
            type="button"
            role="tab"
            aria-selected={index === selected}
            aria-controls={id}
            tabIndex={index === selected ? 0 : -1}
            className={tabClass(index === selected)}
            onClick={() => select(tab.id)}
          >
            {tab.label}
          </button>
        ))}
      </div>
      <div key={selected} id={id} role="tabpanel" aria-labelledby={`${id}-${tabs[selected]?.id}`}>
        {tabs[selected]?.content}
      </div>
    </div>
  );
}

function centreInStrip(tab: HTMLElement | null): void {
  const strip = tab?.parentElement;
  if (strip) strip.scrollLeft = tab.offsetLeft - strip.offsetLeft - (strip.clientWidth - tab.offsetWidth) / 2;
}

/** Tabs that are pages. The current one is the longest address that the path starts with. */
export function LinkTabs({
  label,
  tabs,
}: {
  label: string;
  tabs: readonly { href: string; label: ReactNode }[];
}): ReactNode {
  const path = `${usePathname()}/`;
  const [current] = tabs
    .filter(({ href }) => path.startsWith(`${href}/`))
    .sort((a, b) => b.href.length - a.href.length);
  return (
    <nav aria-label={label} className={STRIP}>
      {tabs.map((tab) => (
        <Link
          key={tab.href}
          href={tab.href}
          aria-current={tab === current ? 'page' : undefined}
          ref={tab === current ? centreInStrip : undefined}
          className={tabClass(tab === current)}
        >
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}
