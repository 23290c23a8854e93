import Link from 'next/link';
import type { ReactNode } from 'react';
import { Fold } from '@/app/_scenario/fold';
import type { MachineSettings, SavedMachine } from '@/server/library/machines';
import { SaveMachineForm } from '../save-machine-form';
import { Chip, ChipGroup } from './question-fields';

interface MyMachinesProps {
  machines: readonly SavedMachine[];
  machine: MachineSettings;
  onPick: (machine: MachineSettings) => void;
}

export function MyMachines({ machines, machine, onPick }: MyMachinesProps): ReactNode {
  return (
    <Fold title="My machines" changed={false} faulty={false}>
      {machines.length > 0 && (
        <ChipGroup legend="Run it on">
          {machines.map((each) => (
            <Chip key={each.id} pressed={JSON.stringify(each.machine) === JSON.stringify(machine)} onClick={() => onPick(each.machine)}>
              {each.name}
            </Chip>
          ))}
        </ChipGroup>
      )}
      <SaveMachineForm machine={machine} />
      <p className="text-xs text-muted">
        Do your slides give other cycles?{' '}
        <Link href="/exercises/match" className="link">
          Find their conventions
        </Link>
        .
      </p>
    </Fold>
  );
}
