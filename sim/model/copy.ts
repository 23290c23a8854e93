type Container = Record<string, unknown> | unknown[] | Map<unknown, unknown> | Set<unknown>;

/**
 * Copies a machine's state: objects, arrays, maps and sets that may point at each other. What is frozen is shared.
 * `structuredClone` will not do, since it overflows the stack on a list of thousands of linked instructions.
 */
export function copyState<State>(state: State): State {
  const copies = new Map<unknown, Container>();
  const copyOf = (value: unknown): unknown => {
    if (Object.isFrozen(value)) return value;
    let copy = copies.get(value);
    if (copy === undefined) copies.set(value, (copy = shallowCopy(value as Container)));
    return copy;
  };
  const whole = copyOf(state) as State;
  // The walk also comes to the copies that are added on the way.
  for (const copy of copies.values()) replaceContents(copy, copyOf);
  return whole;
}

function shallowCopy(value: Container): Container {
  if (Array.isArray(value)) return value.slice();
  if (value instanceof Map) return new Map(value);
  if (value instanceof Set) return new Set(value);
  return { ...value };
}

/** Keys, and the members of a set, are numbers or text. */
function replaceContents(copy: Container, copyOf: (value: unknown) => unknown): void {
  if (Array.isArray(copy)) {
    for (let at = 0; at < copy.length; at++) if (typeof copy[at] === 'object') copy[at] = copyOf(copy[at]);
  } else if (copy instanceof Map) {
    for (const [key, value] of copy) if (typeof value === 'object') copy.set(key, copyOf(value));
  } else if (!(copy instanceof Set)) {
    for (const key in copy) {
      const value = copy[key];
      if (typeof value === 'object' && value !== null) copy[key] = copyOf(value);
    }
  }
}
