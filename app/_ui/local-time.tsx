'use client';

import type { ReactNode } from 'react';
import { useInBrowser } from './use-in-browser';

const DATE = { weekday: 'short', day: 'numeric', month: 'short', year: 'numeric' } as const;
const TIME = { hour: 'numeric', minute: '2-digit', timeZoneName: 'short' } as const;
const FORMATS = { date: DATE, time: TIME, both: { ...DATE, ...TIME } };

/** A moment in the reader's own time zone. The server, which does not know it, writes UTC. */
export function LocalTime(props: { value: Date | string | number; show?: keyof typeof FORMATS }): ReactNode {
  const date = new Date(props.value);
  const iso = date.toISOString();
  const text = useInBrowser()
    ? date.toLocaleString(undefined, FORMATS[props.show ?? 'both'])
    : `${iso.slice(0, 10)} ${iso.slice(11, 16)} UTC`;
  // A narrow line may break before the hour, but not within "6:00 PM UTC".
  const unbroken = text.replace(/\d:\d\d.*/, (clock) => clock.replaceAll(' ', '\u00a0'));
  return <time dateTime={iso}>{unbroken}</time>;
}
