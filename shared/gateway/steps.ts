import type { RequestKind } from '../market/commands.ts';
import { explain } from '../market/reasons/index.ts';
import type { Refusal } from '../protocols/entry/refusal.ts';
import type { Instruction } from '../protocols/entry/types.ts';
import { ascii } from '../protocols/session/text.ts';
import { LIMITS } from '../scenario/limits.ts';
import type { StepDocument } from '../scenario/schema.ts';
import { termsOf } from '../scenario/write.ts';

type Request = Pick<NonNullable<StepDocument['refused']>, 'id' | 'port' | 'tag'>;

/** The steps that a gateway sends. */
const ACTIONS = ['order', 'cancel', 'replace', 'refused'] as const;

const actionOf = (step: StepDocument) => ACTIONS.find((action) => step[action]) as (typeof ACTIONS)[number];

/** An order's id as events give it. One that is too long is refused, and its refusal has what fits. */
export function idOf(idPrefix: string, name: string): string {
  return (idPrefix + name).slice(0, LIMITS.idLength);
}

function refused(
  { id, port, tag }: Request,
  action: RequestKind,
  { reason, why }: Refusal,
): StepDocument['refused'] {
  const note = why === explain(reason) ? undefined : ascii(why.slice(0, LIMITS.nameLength)) || undefined;
  return { id: idOf('', String(id)), port, tag, action, reason, note };
}

/** An instruction as the API takes it. The last step has the tag, and gets the reply. */
export function stepsOf(
  instruction: Instruction,
  port: string,
  idPrefix: string,
  tag: string,
): StepDocument[] {
  const { symbol } = instruction;
  const request = { id: idPrefix + instruction.name, port, tag };
  switch (instruction.action) {
    case 'order': {
      const { terms, orReject } = instruction;
      // Not a spread, which for two such objects takes longer than all else that an order needs here.
      return [
        {
          symbol,
          order: Object.assign(termsOf(terms), request, { side: terms.side, qty: terms.qty, orReject }),
        },
      ];
    }
    case 'cancel': {
      const { total, invalid } = instruction;
      const cancel = { symbol, cancel: { ...request, total: total || undefined } };
      return invalid
        ? [{ symbol, refused: refused({ id: request.id, port }, 'replace', invalid) }, cancel]
        : [cancel];
    }
    case 'replace': {
      const { newName, changes, orCancel, countsSelfMatch } = instruction;
      return [
        {
          symbol,
          replace: { ...request, newId: idPrefix + newName, ...termsOf(changes), orCancel, countsSelfMatch },
        },
      ];
    }
    case 'refused':
      return [{ symbol, refused: refused(request, instruction.request, instruction.refusal) }];
  }
}

/** The record of a step that the API would not take. Null if it was such a record itself. */
export function refusalOf(step: StepDocument, refusal: Refusal): StepDocument | null {
  const action = actionOf(step);
  return action === 'refused'
    ? null
    : { symbol: step.symbol, refused: refused(step[action] as Request, action, refusal) };
}

/** The step with `prefix` before its tag, if it has one. */
export function marked(step: StepDocument, prefix: string): StepDocument {
  const action = actionOf(step);
  const request = step[action] as Request;
  if (request.tag === undefined) return step;
  return { symbol: step.symbol, [action]: Object.assign({}, request, { tag: prefix + request.tag }) };
}
