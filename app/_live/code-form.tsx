import Form from 'next/form';
import type { ReactNode } from 'react';
import { Button } from '../_ui/button';
import { TextField } from '../_ui/field';

export const BIG_INPUT = 'min-h-14 rounded-xl! text-center text-2xl! font-bold';

export function CodeForm({ code, error }: { code?: string; error?: string }): ReactNode {
  return (
    <Form action="/join" prefetch={false} className="flex w-full flex-col gap-3 text-left">
      <TextField
        label="Game code"
        name="code"
        defaultValue={code}
        error={error}
        required
        autoFocus
        maxLength={20}
        autoCapitalize="characters"
        autoComplete="off"
        autoCorrect="off"
        spellCheck={false}
        enterKeyHint="go"
        controlClassName={`${BIG_INPUT} font-mono tracking-[0.25em] uppercase`}
      />
      <Button type="submit" variant="primary" size="lg">
        Next
      </Button>
    </Form>
  );
}
