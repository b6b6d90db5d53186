export { pause, waitFor } from './wait.ts';
