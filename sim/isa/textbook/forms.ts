import type { Access } from '../instruction';
import type { Reader } from '../listing/reader';
import { quoted } from '../listing/tokens';
import * as meanings from '../meaning';
import type { Address, Input, Meaning, RegisterName } from '../meaning';
import { comparison, CONDITIONS, OPERATIONS } from '../operations';
import { type Arithmetic, type Form, isOperatorOf, MNEMONICS, operationFor } from './mnemonics';
import { FLOAT_CONDITION } from './registers';

const WHOLE: Access = { size: 1, format: 'whole' };
const INTEGER: Access = { size: 1, format: 'integer' };

export function loadValue(destination: RegisterName, address: Address): Meaning {
  return meanings.load(destination, address, destination.float ? WHOLE : INTEGER);
}

export function storeValue(data: Input, address: Address): Meaning {
  return meanings.store(data, address, WHOLE);
}

export function readForm(reader: Reader): Form {
  return reader.mnemonic(MNEMONICS);
}

export function arithmetic(reader: Reader, form: Arithmetic, destination: RegisterName, inputs: Input[]): Meaning {
  const operation = operationFor(form, destination);
  if (operation) return meanings.compute(operation, destination, inputs);
  const kind = destination.float ? 'an integer' : 'a floating-point';
  const message = `This is ${kind} operation, so it cannot write ${quoted(destination.name)}. Name ${kind} register.`;
  reader.fail(message, reader.tokens[0]?.start);
}

/** Moves past an operator that repeats the mnemonic. Only a line with an arrow has one: elsewhere `-` is a sign. */
export function skipOperator(reader: Reader, form: Arithmetic): void {
  const arrow = reader.tokens.some(({ key }) => key === '=' || key === '->');
  if (arrow && isOperatorOf(reader.peek()?.key ?? '', form)) reader.take('an operator');
}

/** A constant may only come last, which is what tells `ADDI R1,R1,4` from `addi r1,4,r1`. */
function readInputs(reader: Reader, form: Arithmetic, float: boolean): Input[] {
  const registers = Array.from({ length: form.inputs - 1 }, () => reader.register());
  if (registers.length > 0) skipOperator(reader, form);
  return [...registers, reader.input(float)];
}

/** An address that ends the line. Besides the usual forms it may be `R2`, `R2, 8`, `R3(R2)`, `34+ R2` or `34 R2`. */
function readAddress(reader: Reader): Address {
  if (!reader.atRegister) return withBase(reader, reader.memory(), 0);
  if (reader.peek(1)?.key !== '(') return reader.sum();
  const index = reader.register();
  const { registers, offset } = reader.memory();
  if (registers.length > 1) reader.fail('An address has at most two registers. Remove one.');
  return { registers: [...registers, index], offset };
}

/** Adds a base that follows a bare offset, as in the tables of slides, if it leaves `others` registers to follow. */
function withBase(reader: Reader, address: Address, others: number): Address {
  const left = reader.tokens.filter(({ start, text }) => start >= reader.offset && reader.dialect.register(text));
  if (address.registers.length > 0 || left.length <= others) return address;
  reader.accept('+');
  return { ...address, registers: [reader.register()] };
}

/** A plain number is a line's number if the lines have them, and else a distance in bytes from the branch. */
export function readTarget(reader: Reader): number {
  return reader.target((written) => reader.scope.symbols.lookUp(String(written)) ?? reader.address + written);
}

/** Reads the operands that follow the destination. */
export function readProducer(reader: Reader, form: Form, destination: RegisterName): Meaning {
  switch (form.kind) {
    case 'arithmetic':
      return arithmetic(reader, form, destination, readInputs(reader, form, destination.float));
    case 'load':
      return loadValue(destination, readAddress(reader));
    case 'address':
      return meanings.addressInto(destination, readAddress(reader));
    case 'upper': {
      const shift = /^[r$]/i.test(destination.name) ? 16 : 12;
      return meanings.compute(OPERATIONS.move, destination, [reader.word() << shift]);
    }
    case 'set-zero':
      return meanings.compute(comparison(form.condition), destination, [reader.register(), 0]);
    case 'step':
      return meanings.compute(OPERATIONS.add, destination, [reader.more ? reader.register() : destination, form.by]);
    default:
      reader.fail('This instruction has no destination. Write its mnemonic first.', reader.tokens[0]?.start);
  }
}

/** Reads the operands of an instruction whose destination, if it has one, comes first. */
export function readOperands(reader: Reader, form: Form): Meaning {
  switch (form.kind) {
    case 'store':
      return readStore(reader);
    case 'branch': {
      const first = reader.register();
      if (reader.more && !reader.peek(1) && !reader.seesRegister()) {
        reader.fail('This branch compares two values. Add the second, or compare with zero as in "BNEZ R1,Loop".');
      }
      return meanings.branch(CONDITIONS[form.condition], [first, reader.input(first.float)], readTarget(reader));
    }
    case 'branch-zero':
      return meanings.branch(CONDITIONS[form.condition], [reader.register(), 0], readTarget(reader));
    case 'branch-status':
      return meanings.branch(CONDITIONS[form.condition], [FLOAT_CONDITION, 0], readTarget(reader));
    case 'compare':
      return meanings.compute(comparison(form.condition, true), FLOAT_CONDITION, [
        reader.register(),
        reader.register(),
      ]);
    case 'to-float': {
      const [first, second] = [reader.register(), reader.register()];
      return first.float
        ? meanings.compute(OPERATIONS.fmove, first, [second])
        : meanings.compute(OPERATIONS.fmove, second, [first]);
    }
    case 'jump':
      return readJump(reader);
    case 'call':
      return readCall(reader);
    case 'return':
      return meanings.jumpThrough(reader.more ? reader.register() : reader.scope.links[0]!, true);
    case 'nop':
      return meanings.NOTHING;
    case 'halt':
      if (reader.more) reader.word();
      return meanings.HALT;
    default: {
      const destination = reader.register();
      reader.accept('=');
      return readProducer(reader, form, destination);
    }
  }
}

/** The editions disagree on whether the address or the data comes first, so either may. */
function readStore(reader: Reader): Meaning {
  const indexed = reader.atRegister && reader.peek(1)?.key === '(' && reader.tokens.at(-1)?.key !== ')';
  if (reader.atRegister && !indexed) {
    const data = reader.register();
    reader.accept('->');
    return storeValue(data, readAddress(reader));
  }
  const address = indexed ? readAddress(reader) : withBase(reader, reader.memory(), 1);
  reader.accept('=');
  return storeValue(reader.input(true), address);
}

export function readJump(reader: Reader): Meaning {
  const labelled = reader.more && reader.scope.symbols.has(reader.peek()!);
  const indirect = reader.atRegister ? !labelled : reader.tokens.at(-1)?.key === ')';
  if (!indirect) return meanings.jump(readTarget(reader));
  const { registers, offset } = readAddress(reader);
  const [base] = registers;
  if (!base || registers.length > 1) reader.fail('A jump goes through one register. Write the likes of "JR R31".');
  return meanings.jumpThrough(base, base.key === reader.scope.links[0]!.key, (a) => (a + offset) | 0);
}

function readCall(reader: Reader): Meaning {
  const link = reader.atRegister && reader.peek(1) ? reader.register() : reader.scope.links[0]!;
  return meanings.linking(readJump(reader), link, reader.nextAddress);
}
