import { followFormerAnchor } from './anchors.ts';
import { enableExamples } from './examples.ts';
import { enableMasthead } from './masthead.ts';
import { loadCardsOnUse } from './names.ts';
import { followScroll } from './outline.ts';

enableMasthead();
enableExamples();
followFormerAnchor();
followScroll();
loadCardsOnUse();
