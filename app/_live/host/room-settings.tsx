import type { ReactNode } from 'react';
import { CopyLink } from '../../_ui/copy-link';
import { Checkbox } from '../../_ui/field';
import type { Hosting } from './controls';

const SWITCHES = [
  { setting: 'locked', label: 'Lock the room', hint: 'Nobody new can join. Those who have a seat can always return.' },
  { setting: 'generatedNames', label: 'Generated nicknames', hint: 'Replaces every typed name with a friendly one.' },
  {
    setting: 'signInRequired',
    label: 'Require sign-in',
    hint: 'Newcomers need an account, in the game’s course if it has one.',
  },
] as const;

export function RoomSettings({ view, commands, projectorUrl }: Hosting & { projectorUrl: string }): ReactNode {
  return (
    <div className="flex flex-col gap-1">
      {SWITCHES.map(({ setting, ...words }) => (
        <Checkbox
          key={setting}
          {...words}
          checked={view.settings[setting]}
          onChange={(event) => commands.command({ type: 'set', setting, value: event.target.checked })}
        />
      ))}
      <p className="mt-2 text-sm font-medium">Projector link for a computer that is not signed in</p>
      <CopyLink href={projectorUrl} label="Projector link" />
    </div>
  );
}
