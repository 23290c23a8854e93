import type { ReactNode } from 'react';
import { Card } from '@/app/_ui/card';

interface PanelProps {
  title: ReactNode;
  description?: ReactNode;
  footer?: ReactNode;
  children?: ReactNode;
}

/** A page that is one small card, such as a form to sign in or a dead end. */
export function Panel({ title, description, footer, children }: PanelProps): ReactNode {
  return (
    <div className="mx-auto w-full max-w-md sm:mt-6">
      <Card className="flex flex-col gap-5 sm:p-8">
        <div>
          <h1 className="text-2xl font-bold tracking-tight">{title}</h1>
          {description && <p className="mt-1 wrap-anywhere text-muted">{description}</p>}
        </div>
        {children}
      </Card>
      {footer && <p className="mt-4 text-center text-sm text-muted">{footer}</p>}
    </div>
  );
}

/** The frame for a `Panel` outside the site's layout. */
export function BareFrame({ children }: { children: ReactNode }): ReactNode {
  return <main className="px-3 py-10">{children}</main>;
}

export const WIDE_BUTTON = { size: 'lg', className: 'w-full py-2 max-sm:px-2' } as const;
