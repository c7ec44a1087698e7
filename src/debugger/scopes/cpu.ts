import { CpcError } from '../../common/errors';
import { hexByte, hexWord } from '../../common/numbers';
import type { Registers } from '../../z80/registers';
import { FLAGS, REGISTERS, type CpuRegister } from '../cpu-registers';
import { otherSpellings, showHex } from '../expressions/format';
import type { MachineView } from '../view';
import type { Scope, Variable } from './scope';

const STACK_WORDS = 16;

export function showRegister({ most, name }: CpuRegister, value: number): string {
  if (most < 0xff) return String(value);
  const hex = most === 0xff ? hexByte(value) : hexWord(value);
  return /^(A?F|SP|PC)/.test(name) ? hex : `${hex} ${otherSpellings(value)}`;
}

/** A negative number goes in as its two's complement. */
export function setRegister(cpu: Registers, register: CpuRegister, value: number): void {
  if (!Number.isInteger(value)) throw new CpcError(`${register.name} holds only whole numbers`);
  const least = register.most >= 0xff ? -(register.most + 1) / 2 : 0;
  if (value < least || value > register.most) {
    throw new CpcError(`${register.name} holds at most ${showHex(register.most)}`);
  }
  register.set(cpu, value < 0 ? value & register.most : value);
  if (register.name === 'PC') cpu.halted = false;
}

function variableOf(cpu: Registers, register: CpuRegister, name = register.name): Variable {
  const value = register.get(cpu);
  return {
    name,
    value: showRegister(register, value),
    address: register.most === 0xffff && !name.startsWith('AF') ? value : undefined,
    expression: register.name,
    set: (changed) => setRegister(cpu, register, changed),
  };
}

function stackWords({ cpc, code }: MachineView): Variable[] {
  const { cpu, memory } = cpc;
  return Array.from({ length: STACK_WORDS }, (_, index) => {
    const address = (cpu.sp + 2 * index) & 0xffff;
    const word = memory.peekRamWord(address);
    const routine = code.routineAt(word);
    const offset = routine ? word - routine.symbol.value : 0;
    const isProgram = routine && routine.module.slot === undefined;
    const name = isProgram ? ` ${routine.symbol.name}${offset ? `+${offset}` : ''}` : '';
    return { name: `SP+${2 * index}`, value: hexWord(word) + name, address, size: 2 };
  });
}

export function cpuScopes(view: MachineView): Scope[] {
  const { cpu } = view.cpc;
  return [
    {
      name: 'Registers',
      hint: 'registers',
      variables: () => REGISTERS.map((register) => variableOf(cpu, register)),
    },
    { name: 'Flags', variables: () => FLAGS.map((flag) => variableOf(cpu, flag, flag.label)) },
    { name: 'Stack', variables: () => stackWords(view) },
  ];
}
