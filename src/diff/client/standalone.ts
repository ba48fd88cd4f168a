import { enableDiffControls } from './controls.ts';

enableDiffControls();
