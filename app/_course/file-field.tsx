import type { ComponentProps, ReactNode } from 'react';
import { TextField } from '../_ui/field';

const MOST_BYTES = 10 * 1024 * 1024;
const LOOK =
  'p-0! file:mr-3 file:min-h-10 file:cursor-pointer file:rounded-l-lg file:bg-sunken file:px-4 file:font-semibold';

export function SheetField(props: ComponentProps<typeof TextField>): ReactNode {
  return <TextField type="file" accept=".csv,.tsv,.txt,.xls,.xlsx" controlClassName={LOOK} {...props} />;
}

/** A byte past the limit is enough for the server to name it, and spares sending the rest. */
export function withinLimit(file: Blob): Blob {
  return file.slice(0, MOST_BYTES + 1);
}
