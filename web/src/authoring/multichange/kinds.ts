/** The kinds of request, in a trainer's words. */
import type { ChangeRequest, RequestKind } from '@greenroom/script/multichange';
import type { Position } from '@greenroom/tn3270';

export const KINDS: Record<RequestKind, { group: string; title: string; hint: string }> = {
  'MODIFY-CONSTANT': { group: 'The screen', title: 'Change text', hint: 'A label or a heading reads differently' },
  'ADD-FIELD': { group: 'The screen', title: 'Add a field', hint: 'There is a new label, or a new place to type' },
  'DELETE-FIELD': { group: 'The screen', title: 'Delete a field', hint: 'A label or a place to type has gone' },
  'REPLACE-INPUT': { group: 'What is typed', title: 'Replace typing', hint: 'Type something else in a field' },
  'ADD-INPUT': { group: 'What is typed', title: 'Add typing', hint: 'Fill in a field that was left empty' },
  'DELETE-INPUT': { group: 'What is typed', title: 'Delete typing', hint: 'Leave a field alone' },
  'MOVE-INPUT': { group: 'What is typed', title: 'Move typing', hint: 'Type the same in another field' },
  'ADD-SCRIPT': { group: 'The steps', title: 'Add a script', hint: 'Put in new steps after a screen' },
  'ERASE-INTERACTION': { group: 'The steps', title: 'Erase a step', hint: 'Take out a screen and what is typed on it' },
};

export const isAboutInput = (kind: RequestKind): boolean => kind.endsWith('-INPUT');
export const isAboutArea = (kind: RequestKind): boolean => kind.endsWith('-FIELD') || kind === 'MODIFY-CONSTANT';

const place = (at: Position | number): string =>
  typeof at === 'number' ? `input ${at}` : `row ${at.row}, column ${at.column}`;

function action(request: ChangeRequest): string {
  const typing = 'input' in request && request.value !== undefined ? `“${request.value}”` : 'the typing';
  switch (request.kind) {
    case 'MODIFY-CONSTANT':
      return `Change ${request.from ? `“${request.from}”` : 'the text'} to “${request.to}” at ${place(request.location)}`;
    case 'ADD-FIELD':
      return `Add ${request.value ? `“${request.value}”` : `an ${request.type} field`} at ${place(request.location)}`;
    case 'DELETE-FIELD':
      return `Delete the field at ${place(request.location)}`;
    case 'REPLACE-INPUT':
      return `Replace ${typing} with “${request.to}” at ${place(request.input)}${request.toInput ? `, and move it to ${place(request.toInput)}` : ''}`;
    case 'ADD-INPUT':
      return `Type ${typing} at ${place(request.input)}`;
    case 'DELETE-INPUT':
      return `Delete ${typing} at ${place(request.input)}`;
    case 'MOVE-INPUT':
      return `Move ${typing} from ${place(request.input)} to ${place(request.toInput)}`;
    case 'ADD-SCRIPT':
      return `Add the script “${request.script}”`;
    case 'ERASE-INTERACTION':
      return `Erase the ${request.outputOnly ? 'screen' : 'step'} that shows “${request.data.text}”`;
  }
}

/** What a request does, and where. */
export function describeRequest(request: ChangeRequest): { what: string; where: string } {
  const screens = request.screen ? `screens with “${request.screen.text}”` : 'any screen';
  const where = `${request.kind === 'ADD-SCRIPT' ? 'After' : 'On'} ${screens}`;
  return { what: action(request), where: request.description ? `${where} · ${request.description}` : where };
}
