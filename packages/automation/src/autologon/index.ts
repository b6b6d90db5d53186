export { AutoLogon } from './auto-logon.ts';
export { formatLink, readLink, readLinkedCommand } from './link.ts';
export { RetryDelays } from './retry-delays.ts';
export { takesPassword, unknownVariableOf, VARIABLES } from './recipe.ts';
export { formatStart, parseStart, resolveStart } from './start.ts';
export { LogonError } from './types.ts';
export type { LogonFault, LogonProgress, LogonRecipe, Start } from './types.ts';
export { runLogon } from './stay.ts';
