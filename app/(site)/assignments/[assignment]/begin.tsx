'use client';

import { Play } from 'lucide-react';
import { usePathname } from 'next/navigation';
import { createContext, type ReactNode, useContext, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { Attempt } from '@/app/(site)/attempts/[attempt]/attempt';
import { Refused, request } from '@/app/(site)/attempts/[attempt]/request';
import { ActionForm, FormField } from '@/app/_shell/action-form';
import { LocalTime } from '@/app/_ui/local-time';
import { resend } from '@/app/_ui/resend';
import type { Outcome } from '@/server/accessor';
import type { AttemptView } from '@/server/course/attempts';
import type { Work } from '@/server/course/reports';
import { plural } from '@/sim/model/spelling';

const MINUTE = 60_000;
const PATIENCE_MS = MINUTE;

const Begun = createContext<(view: AttemptView) => void>(() => {});

/**
 * Shows an attempt in place of its assignment's page, from the reply to Begin. A hall that begins at one moment then
 * asks for no page and no script, having fetched them while it waited.
 */
export function AttemptInPlace({ children }: { children: ReactNode }): ReactNode {
  const [view, setView] = useState<AttemptView>();
  const ownPath = useRef<string>(undefined);

  // The router believes that it never left this page, so any way back to it loads it afresh.
  useLayoutEffect(() => {
    if (!view) return;
    const stop = new AbortController();
    const options = { capture: true, signal: stop.signal };
    const followPlainly = (event: MouseEvent): void => {
      const link = event.target instanceof Element ? event.target.closest('a') : null;
      if (link?.pathname === ownPath.current) event.stopPropagation();
    };
    addEventListener('click', followPlainly, options);
    addEventListener('popstate', () => location.pathname === ownPath.current && location.reload(), options);
    return () => stop.abort();
  }, [view]);

  // For the same reason, a way back to the attempt restores this page under the attempt's address.
  const path = usePathname();
  useEffect(() => {
    if (!view && path.startsWith('/attempts/')) location.reload();
  }, [view, path]);

  function show(begun: AttemptView): void {
    ownPath.current = location.pathname;
    // The page must be listening for Back by the time that there is somewhere to go back from.
    flushSync(() => setView(begun));
    window.history.pushState(null, '', `/attempts/${begun.id}`);
    window.scrollTo({ top: 0 });
  }

  return view ? <Attempt key={view.id} initial={view} fresh /> : <Begun value={show}>{children}</Begun>;
}

/** The server's time, as it moves on while the page stays open. */
function useNow(given: Date): number {
  const [clock, setClock] = useState({ given: +given, passed: 0 });
  useEffect(() => {
    const start = performance.now();
    const timer = setInterval(() => setClock({ given: +given, passed: performance.now() - start }), 1000);
    return () => clearInterval(timer);
  }, [given]);
  return +given + (clock.given === +given ? clock.passed : 0);
}

export function Begin({ work }: { work: Work }): ReactNode {
  const { id, attempts, schedule, needsCode, counts } = work;
  const { opensAt, closesAt, timeLimitMinutes: limit } = schedule;
  const show = useContext(Begun);
  const now = useNow(work.now);

  async function send(code: string): Promise<Outcome> {
    try {
      show(await request<AttemptView>(`/api/assignments/${id}/attempts`, { code }));
      return { ok: true, value: undefined };
    } catch (error) {
      if (error instanceof Refused) return { ok: false, code: 'closed', error: error.message, field: 'code' };
      return { ok: false, code: 'unavailable', error: 'The server cannot be reached. Try again in a moment.' };
    }
  }

  const begin = (form: FormData): Promise<Outcome> =>
    resend(() => send(String(form.get('code') ?? '')), {
      again: (outcome) => !outcome.ok && outcome.code === 'unavailable',
      signal: AbortSignal.timeout(PATIENCE_MS),
    });

  if (opensAt && now < +opensAt) {
    return (
      <p role="status" className="text-sm text-muted">
        This assignment has not opened yet. <b>Begin</b> appears here at <LocalTime value={opensAt} />.
      </p>
    );
  }
  if (closesAt && now > +closesAt) return <p className="text-sm text-muted">This assignment has closed.</p>;
  const untilClose = closesAt ? Math.floor((+closesAt - now) / MINUTE) : Infinity;
  const cutShort = limit !== null && untilClose < limit;
  const minutes = limit !== null || work.exam ? Math.min(limit ?? Infinity, untilClose) : null;
  const label = (
    <>
      <Play />
      {attempts.length === 0 ? 'Begin' : `Begin attempt ${attempts.length + 1}`}
      {minutes !== null && ` (${minutes > 0 ? minutes : 'under 1'} min)`}
    </>
  );
  return (
    <div className="flex flex-col gap-2">
      <ActionForm action={begin} submitLabel={label} button={{ size: 'lg', className: 'self-start max-sm:w-full' }}>
        {needsCode && (
          <FormField
            name="code"
            label="Access code"
            hint="It is read out in the room."
            controlClassName="max-w-44 font-mono tracking-widest"
            inputMode="numeric"
            autoComplete="off"
            required
          />
        )}
      </ActionForm>
      <p className="text-sm text-muted">
        {minutes !== null && (
          <>
            {closesAt && (cutShort || limit === null) ? (
              <>
                You have until it closes at <LocalTime value={closesAt} show="time" />
                {cutShort && `, which is less than the time limit of ${plural(limit, 'minute')}`}.
              </>
            ) : (
              `You have ${plural(minutes, 'minute')}.`
            )}{' '}
            The clock runs even if you leave.{' '}
          </>
        )}
        {attempts.length > 0 && counts === 'last' && 'The new attempt replaces your mark, even if it is lower. '}
        Your work is saved as you go, and you can carry on from another device.
      </p>
    </div>
  );
}
