import { quote } from '@greenroom/operands';
import type { Position } from '@greenroom/tn3270';
import { formatPosition } from '../syntax/places.ts';
import type { ChangeRequest } from './request.ts';

/** An operand that is false or undefined is left out. */
type Operands = Record<string, string | number | Position | false | undefined>;

const quoted = (text?: string): string | undefined => (text === undefined ? undefined : quote(text));
const flag = (on?: boolean): 'Y' | false | undefined => on && 'Y';
const initial = (word?: string): string | undefined => word?.charAt(0).toUpperCase();

const place = (at: Position | number | undefined, prefix = ''): Operands => ({
  [prefix + (typeof at === 'number' ? 'NUMBER' : 'LOCATION')]: at,
});

function ownOperands(request: ChangeRequest): Operands {
  switch (request.kind) {
    case 'ADD-INPUT':
    case 'DELETE-INPUT':
      return { ...place(request.input), VALUE: quoted(request.value) };
    case 'MOVE-INPUT':
      return { ...place(request.input), VALUE: quoted(request.value), ...place(request.toInput, 'TO-') };
    case 'REPLACE-INPUT': {
      const { input, value, to, toInput } = request;
      return { ...place(input), VALUE: quoted(value), TO: quoted(to), ...place(toInput, 'TO-') };
    }
    case 'ADD-FIELD':
      return {
        TYPE: initial(request.type),
        LOCATION: request.location,
        LENGTH: request.length,
        VALUE: quoted(request.value),
        INTENSITY: request.intensity !== 'normal' && initial(request.intensity),
        NUMERIC: flag(request.numeric),
        AUTOSKIP: flag(request.autoSkip),
        MDT: flag(request.mdt),
        'END-MARKER': request.endMarker === false && 'N',
        OVERLAP: flag(request.overlap),
      };
    case 'DELETE-FIELD': {
      const { location, length, filler, stopper, overlay } = request;
      const switches = { STOPPER: flag(stopper), OVERLAY: flag(overlay) };
      return { LOCATION: location, LENGTH: length, FILLER: quoted(filler), ...switches };
    }
    case 'MODIFY-CONSTANT':
      return { LOCATION: request.location, LENGTH: request.length, FROM: quoted(request.from), TO: quoted(request.to) };
    case 'ADD-SCRIPT':
      return { SCRIPT: quoted(request.script) };
    case 'ERASE-INTERACTION': {
      const { data, pause, outputOnly } = request;
      return { DATA: quoted(data.text), 'DATA-AT': data.at, PAUSE: flag(pause), 'OUTPUT-ONLY': flag(outputOnly) };
    }
  }
}

/** The request as a line of a control file, without the operands that are at their defaults. */
export function formatRequest(request: ChangeRequest): string {
  const { kind, screen, description } = request;
  const operands: Operands = {
    SCREEN: quoted(screen?.text),
    AT: screen?.at,
    ...ownOperands(request),
    DESCRIPTION: quoted(description || undefined),
  };
  const written = Object.entries(operands).flatMap(([keyword, value]) => {
    if (value === undefined || value === false) return [];
    return `${keyword}(${typeof value === 'object' ? formatPosition(value) : value})`;
  });
  return [kind, ...written].join(' ');
}
