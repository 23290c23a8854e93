import type { ReactNode } from 'react';

/** A screen with one thing to say, in the middle of the phone. */
export function Panel(props: {
  icon?: ReactNode;
  title: ReactNode;
  lead?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  const { icon, title, lead, children } = props;
  return (
    <section className="mx-auto flex w-full max-w-sm flex-1 animate-rise flex-col items-center justify-center gap-4 py-6 text-center">
      {icon && (
        <div
          className="grid size-16 animate-pop place-items-center rounded-3xl bg-accent-soft text-accent [&>svg]:size-8"
          aria-hidden
        >
          {icon}
        </div>
      )}
      <div role="status" className="max-w-full">
        <h2 className="text-2xl font-bold tracking-tight">{title}</h2>
        {lead && <p className="mt-1 text-muted">{lead}</p>}
      </div>
      {children}
    </section>
  );
}
