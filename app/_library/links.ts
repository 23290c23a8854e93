function query(ref: string): URLSearchParams {
  return new URLSearchParams({ ref });
}

export function idOf(ref: string): string {
  return ref.slice(ref.indexOf(':') + 1);
}

/** The page of an exercise or a set. */
export function pageOf(ref: string): string {
  if (ref.startsWith('library:')) return `/library/${idOf(ref)}`;
  return `/exercises/${ref.startsWith('set:') ? 'sets/' : ''}${idOf(ref)}`;
}

export function gameOptionsOf(ref: string): string {
  return `/games/new?${query(ref)}`;
}

export function worksheetOf(ref: string): string {
  return `/worksheet?${query(ref)}`;
}

export function exportOf(ref: string): string {
  return `/exercises/export?${query(ref)}`;
}
