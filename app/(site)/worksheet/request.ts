export interface WorksheetRequest {
  refs: string[];
  title?: string;
  variants?: string;
  first?: string;
  part?: string;
}

export function requestOf(query: URLSearchParams): WorksheetRequest {
  const optional = (name: string): string | undefined => query.get(name) || undefined;
  return {
    refs: query.getAll('ref'),
    title: optional('title'),
    variants: optional('variants'),
    first: optional('first'),
    part: optional('part'),
  };
}
