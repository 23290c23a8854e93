import { DoorClosed, LogIn, Search, Smile } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, LinkButton, Spinner } from '../../_ui/button';
import { TextField } from '../../_ui/field';
import { BIG_INPUT, CodeForm } from '../code-form';
import type { Refused } from '../use-game';
import { Panel } from './panel';

interface DoorProps {
  code: string;
  /** The nickname that was last tried. */
  name: string | undefined;
  refusal: Refused | undefined;
  onJoin(name: string | undefined): void;
}

/** Everything before a seat: the nickname, and each reason for being turned away with what to do about it. */
export function Door({ code, name, refusal, onJoin }: DoorProps): ReactNode {
  if (!refusal) return <Panel icon={<Spinner />} title="Finding the game" />;
  const { reason, message } = refusal;
  if (reason === 'name-needed' || reason === 'name-taken' || (reason === 'malformed' && name !== undefined)) {
    return (
      <Panel icon={<Smile />} title="What shall we call you?" lead={reason === 'name-needed' ? message : undefined}>
        <form
          className="flex w-full flex-col gap-3 text-left"
          onSubmit={(event) => {
            event.preventDefault();
            onJoin(String(new FormData(event.currentTarget).get('name')));
          }}
        >
          <TextField
            label="Nickname"
            name="name"
            error={reason === 'name-needed' ? undefined : message}
            required
            autoFocus
            maxLength={24}
            autoComplete="nickname"
            enterKeyHint="go"
            controlClassName={BIG_INPUT}
          />
          <Button type="submit" variant="primary" size="lg">
            Join
          </Button>
        </form>
      </Panel>
    );
  }
  if (reason === 'no-game' || reason === 'malformed') {
    return (
      <Panel icon={<Search />} title="Check the code">
        <CodeForm code={code} error={message} />
      </Panel>
    );
  }
  if (reason === 'sign-in') {
    return (
      <Panel icon={<LogIn />} title="Sign in to play" lead={message}>
        <LinkButton variant="primary" size="lg" href={`/sign-in?next=${encodeURIComponent(`/play/${code}`)}`}>
          Sign in
        </LinkButton>
      </Panel>
    );
  }
  return (
    <Panel icon={<DoorClosed />} title={reason === 'over' ? 'You have missed it' : 'Not just now'} lead={message}>
      {reason !== 'over' && (
        <Button variant="primary" size="lg" onClick={() => onJoin(name)}>
          Try again
        </Button>
      )}
      <LinkButton href="/join">Enter another code</LinkButton>
    </Panel>
  );
}
