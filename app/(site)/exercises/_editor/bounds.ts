import { isMap, type Notation, SCALAR } from '@/app/_scenario/notation';

export const BOUNDS_HINT = 'A range such as 2 to 8 or 0 to 64 by 8, or a choice such as 1 or 2 or 4.';

/** What a seed may pick from. */
export const BOUNDS: Notation = {
  parse(text) {
    const [, from, to = '', step] = /^(.+?)\sto\s(.+?)(?:\sby\s(.+))?$/.exec(text.trim()) ?? [];
    if (from) return { from: SCALAR.parse(from), to: SCALAR.parse(to), ...(step && { step: SCALAR.parse(step) }) };
    const choices = text.trim().split(/\sor\s/);
    return choices.length > 1 ? choices.map(SCALAR.parse) : SCALAR.parse(text);
  },
  format(value) {
    if (Array.isArray(value)) return value.join(' or ');
    if (!isMap(value)) return SCALAR.format(value);
    return `${value.from} to ${value.to}${value.step === undefined ? '' : ` by ${value.step}`}`;
  },
};
