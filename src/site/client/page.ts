import { enableExamples } from './examples.ts';
import { enableMasthead } from './masthead.ts';
import { followScroll } from './outline.ts';

enableMasthead();
enableExamples();
followScroll();
