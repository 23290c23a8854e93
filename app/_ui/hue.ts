const HUES = 8;

/** The class that sets the colour of a series, from 0. */
export function hueAt(index: number): string {
  return `hue-${index % HUES}`;
}

/** The class that sets an instruction's colour, from the number in its label. */
export function hueOf(label: string): string {
  return hueAt(Number(/\d+/.exec(label)?.[0] ?? 1) + HUES - 1);
}
