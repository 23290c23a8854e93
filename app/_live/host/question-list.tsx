import clsx from 'clsx';
import { Plus } from 'lucide-react';
import { type FormEvent, type ReactNode, useState } from 'react';
import type { QuestionEntry } from '@/server/live/views/view';
import { Badge } from '../../_ui/badge';
import { Button } from '../../_ui/button';
import { Dialog } from '../../_ui/dialog';
import { Select, TextField } from '../../_ui/field';
import type { Hosting } from './controls';
import { FormSwitch } from './form-switch';

const KIND_WORDS = { 'next-cycle': 'The tables after that cycle', events: 'What happens in that cycle' };

export function QuestionList({ view, commands }: Hosting): ReactNode {
  const [asking, setAsking] = useState(false);
  const { command } = commands;
  const models = view.questions.filter(({ cycle }) => cycle !== null);
  return (
    <div className="flex flex-col items-start gap-3">
      <ol className="max-h-80 w-full divide-y overflow-y-auto text-sm">
        {view.questions.map((entry) => {
          const { id, number, title, status, voided, canReopen } = entry;
          const name = number > 0 ? `question ${number}` : title;
          return (
            <li
              key={id}
              aria-current={status === 'current' || undefined}
              className="flex flex-wrap items-center justify-end gap-x-1 py-1.5"
            >
              <span
                className={clsx(
                  'min-w-0 flex-1 basis-44',
                  number === 0 && 'text-muted',
                  status === 'current' && 'font-bold',
                  voided && 'line-through',
                )}
              >
                {number > 0 && `${number}. `}
                {title} {status === 'skipped' && <Badge>skipped</Badge>}
              </span>
              <FormSwitch entry={entry} commands={commands} variant="ghost" />
              {canReopen && (
                <Button
                  size="sm"
                  variant="ghost"
                  aria-label={`Reopen ${name}`}
                  onClick={() => command({ type: 'reopen', question: id })}
                >
                  Reopen
                </Button>
              )}
              <Button
                size="sm"
                variant="ghost"
                aria-label={`${voided ? 'Restore' : 'Void'} ${name}`}
                onClick={() => command({ type: 'void', question: id, voided: !voided })}
              >
                {voided ? 'Restore' : 'Void'}
              </Button>
            </li>
          );
        })}
      </ol>
      {models.length > 0 && view.phase !== 'podium' && (
        <Button size="sm" onClick={() => setAsking(true)}>
          <Plus />
          Ask about another cycle
        </Button>
      )}
      <Dialog open={asking} onClose={() => setAsking(false)} title="Ask about another cycle">
        <AskForm view={view} commands={commands} models={models} onDone={() => setAsking(false)} />
      </Dialog>
    </div>
  );
}

function AskForm({ view, commands, models, onDone }: Hosting & { models: QuestionEntry[]; onDone(): void }): ReactNode {
  const [error, setError] = useState<string>();
  const [asking, setAsking] = useState(false);
  const [picked, setPicked] = useState(view.id);
  const model = models.find(({ id }) => id === picked) ?? models[0];

  async function ask(event: FormEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const kind = form.get('kind') === 'events' ? 'events' : 'next-cycle';
    const [like, cycle] = [Number(form.get('like')), Number(form.get('cycle'))];
    setAsking(true);
    const problem = await commands.command({ type: 'ask', like, cycle, kind });
    setAsking(false);
    setError(problem);
    if (!problem) onDone();
  }

  return (
    <form className="flex flex-col gap-3" onSubmit={ask}>
      <Select
        label="On the program and machine of"
        name="like"
        value={model?.id}
        onChange={({ target }) => setPicked(Number(target.value))}
      >
        {models.map(({ id, title }) => (
          <option key={id} value={id}>
            {title}
          </option>
        ))}
      </Select>
      <TextField
        label="Cycle"
        name="cycle"
        type="number"
        min={0}
        max={10_000}
        required
        defaultValue={(model?.cycle ?? 0) + 1}
        error={error}
      />
      <Select label="Ask for" name="kind" hint="If a question is under way, the new one comes straight after it.">
        {model?.kinds.map((kind) => (
          <option key={kind} value={kind}>
            {KIND_WORDS[kind]}
          </option>
        ))}
      </Select>
      <Button type="submit" variant="primary" busy={asking || Boolean(view.preparing)}>
        Ask it
      </Button>
    </form>
  );
}
