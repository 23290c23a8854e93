import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addressesOf, covers, overlaps, readMemory, readThrough, writeMemory } from './memory';

const signed = (size) => ({ size, format: 'signed' }) as const;
const extent = fc.record({
  address: fc.integer({ min: -6, max: 6 }).map((near) => near >>> 0),
  access: fc.record({ size: fc.constantFrom(1, 2, 4), format: fc.constantFrom('signed', 'unsigned') }),
  value: fc.integer(),
});

test('bytes are little-endian, and extended as the load asks', () => {
  const memory = new Map();
  writeMemory(memory, 8, signed(4), 0x8081f2f3 | 0);
  expect([...memory.values()]).toEqual([0xf3, 0xf2, 0x81, 0x80]);
  expect(readMemory(memory, 8, signed(1))).toBe(-13);
  expect(readMemory(memory, 9, { size: 2, format: 'unsigned' })).toBe(0x81f2);
  expect(readMemory(memory, 11, signed(2))).toBe(0x80);
});

test('overlapping and covering are those of the sets of bytes, across the end of memory too', () => {
  fc.assert(
    fc.property(extent, extent, (store, load) => {
      const stored = addressesOf(store.address, store.access);
      const supplied = addressesOf(load.address, load.access).map((address) => stored.includes(address));
      expect(overlaps(store.address, store.access, load.address, load.access)).toBe(supplied.some(Boolean));
      expect(covers(store.address, store.access, load.address, load.access)).toBe(supplied.every(Boolean));
    }),
    { numRuns: 500 },
  );
});

test('a load through pending stores reads what it would once they were written', () => {
  fc.assert(
    fc.property(extent, fc.array(extent), extent, (first, stores, { address, access }) => {
      const memory = new Map();
      writeMemory(memory, first.address, first.access, first.value);
      const forwarded = readThrough(memory, address, access, stores);
      for (const store of stores) writeMemory(memory, store.address, store.access, store.value);
      expect(forwarded).toBe(readMemory(memory, address, access));
    }),
  );
});
