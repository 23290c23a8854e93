'use client';

import type { ReactNode } from 'react';
import { FormField } from '../_shell/action-form';
import { Select } from '../_ui/field';
import { useInBrowser } from '../_ui/use-in-browser';
import { zoneName } from './format';

export function NameFields({ title, term }: { title?: string; term?: string }): ReactNode {
  return (
    <div className="grid gap-4 sm:grid-cols-[2fr_1fr]">
      <FormField
        name="title"
        label="Title"
        defaultValue={title}
        placeholder="Computer Architecture"
        maxLength={120}
        required
      />
      <FormField name="term" label="Term" defaultValue={term} placeholder="Spring" maxLength={60} />
    </div>
  );
}

/** A new course starts in the browser's own zone. */
export function TimeZoneField({ value }: { value?: string }): ReactNode {
  const inBrowser = useInBrowser();
  const chosen = value ?? (inBrowser ? Intl.DateTimeFormat().resolvedOptions().timeZone : 'UTC');
  const zones = [...new Set([chosen, 'UTC', ...(inBrowser ? Intl.supportedValuesOf('timeZone') : [])])].sort();
  return (
    <Select
      key={chosen}
      name="timeZone"
      label="Time zone"
      defaultValue={chosen}
      hint="You type dates in this zone. Students see them in their own."
    >
      {zones.map((zone) => (
        <option key={zone} value={zone}>
          {zoneName(zone)}
        </option>
      ))}
    </Select>
  );
}
