export { pause, waitFor } from './driver/wait.ts';
