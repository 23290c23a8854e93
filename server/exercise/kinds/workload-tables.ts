import type { Column, Table } from '@/sim/frame';
import type { Run } from '../run';

/** The branches or accesses that a part alone is given, which stand in for a listing. */
export function workloadTables({ scenario: { workload } }: Run): Table[] {
  const hex = (address: number): string => `0x${address.toString(16)}`;
  const branches = workload.branches?.map(({ address, taken }) => [hex(address), taken ? 'T' : 'N']);
  const accesses = workload.accesses?.map(({ address, write }) => [hex(address), write ? 'write' : 'read']);
  return [
    ...(branches ? [sequence('Branches', 'Branch', 'Outcome', branches)] : []),
    ...(accesses ? [sequence('Accesses', 'Access', 'Kind', accesses)] : []),
  ];
}

function sequence(title: string, rowHeading: string, detail: string, items: readonly string[][]): Table {
  const column = (id: string, label: string): Column => ({ id, label, meaning: label.toLowerCase(), type: 'text' });
  return {
    id: title.toLowerCase(),
    title,
    role: 'status',
    rowHeading,
    readOnly: true,
    columns: [column('address', 'Address'), column('detail', detail)],
    rows: items.map(([address = '', detail = ''], at) => ({
      id: String(at + 1),
      label: String(at + 1),
      cells: { address, detail },
    })),
  };
}
