import { invalidInput } from '../../base/errors';
import { formatSize, MIB } from '../../base/units';
import type { Context } from './context';

const MAX_TEXT = 16 * MIB;

/** The cost bound cannot know how large an author made a text, so such texts are also counted as they are read. */
export function counted<Text extends string | null>(context: Context, text: Text): Text {
  context.textRead += text?.length ?? 0;
  if (context.textRead <= MAX_TEXT) return text;
  throw invalidInput(
    `The answer would hold more than ${formatSize(MAX_TEXT)} of pubspecs and READMEs. Ask for fewer at once.`,
  );
}
