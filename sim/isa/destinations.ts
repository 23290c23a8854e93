import { type Instruction, NO_REGISTER } from './instruction';

export function destinationsOf({ destination, secondDestination }: Instruction): number[] {
  return [destination, secondDestination].filter((register) => register !== NO_REGISTER);
}

export function writes({ destination, secondDestination }: Instruction, register: number): boolean {
  return register !== NO_REGISTER && (destination === register || secondDestination === register);
}
