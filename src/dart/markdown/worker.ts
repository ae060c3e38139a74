import { MIB } from '../../base/units';
import { renderPlain } from './plain';
import { renderFile } from './render';
import { targetsOf, type LinkContext } from './targets';

// The thread that renders a package's texts for the server.

export interface RenderTask {
  text: string;
  linkContext: LinkContext;
}

/** HTML can be far longer than its source. Above this length, the source is shown as plain text. */
const MAX_HTML_LENGTH = 3 * MIB;

export default function render({ text, linkContext }: RenderTask): string {
  const html = renderFile(linkContext.path, text, targetsOf(linkContext));
  return html.length > MAX_HTML_LENGTH ? renderPlain(text) : html;
}
