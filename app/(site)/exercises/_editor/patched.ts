/** A copy with some keys changed. One that is emptied leaves the file, so that its default holds. */
export function patched<Value extends object>(value: Value, change: Readonly<Record<string, unknown>>): Value {
  const isEmpty = (each: unknown): boolean =>
    each === undefined || each === '' || each === false || (each instanceof Object && Object.keys(each).length === 0);
  const entries = Object.entries({ ...value, ...change }).filter(([key, each]) => !(key in change && isEmpty(each)));
  return Object.fromEntries(entries) as Value;
}
