'use client';

import type { ReactNode } from 'react';
import { BareFrame, Panel } from '@/app/_shell/panel';
import { PlainLink } from '@/app/_shell/plain-link';
import { buttonClass } from '@/app/_ui/button-class';

export default function ErrorPage({ error }: { error: Error & { digest?: string } }): ReactNode {
  return (
    <BareFrame>
      <Panel
        title="Something went wrong"
        description="What was saved before is safe. Check your connection and try again."
        footer={error.digest && `If it keeps happening, give the administrator this number: ${error.digest}`}
      >
        <div className="flex flex-wrap gap-2">
          <button type="button" className={buttonClass({ variant: 'primary' })} onClick={() => location.reload()}>
            Try again
          </button>
          <PlainLink href="/">Go to the home page</PlainLink>
        </div>
      </Panel>
    </BareFrame>
  );
}
