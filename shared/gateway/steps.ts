import type { Instruction } from '../protocols/entry/types.ts';
import type { StepDocument } from '../scenario/schema.ts';
import { termsOf } from '../scenario/write.ts';

/** An instruction as the API takes it. */
export function stepOf(instruction: Instruction, port: string, idPrefix: string, tag: string): StepDocument {
  const { symbol } = instruction;
  const request = { id: idPrefix + instruction.name, port, tag };
  switch (instruction.action) {
    case 'order': {
      const { terms } = instruction;
      // Not a spread, which for two such objects takes longer than all else that an order needs here.
      return { symbol, order: Object.assign(termsOf(terms), request, { side: terms.side, qty: terms.qty }) };
    }
    case 'cancel':
      return { symbol, cancel: { ...request, total: instruction.total || undefined } };
    case 'replace': {
      const { newName, changes, orCancel, countsSelfMatch } = instruction;
      return {
        symbol,
        replace: { ...request, newId: idPrefix + newName, ...termsOf(changes), orCancel, countsSelfMatch },
      };
    }
  }
}
