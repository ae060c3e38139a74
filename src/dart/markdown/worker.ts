import { MIB } from '../../base/units';
import { renderPlain } from './plain';
import { renderFile } from './render';
import { targetsOf, type Setting } from './targets';

// The thread that renders a package's texts for the server.

export interface RenderTask {
  text: string;
  setting: Setting;
}

/** Markup makes a text longer. Past this, it is shown as it was typed. */
const MAX_HTML_LENGTH = 3 * MIB;

export default function render({ text, setting }: RenderTask): string {
  const html = renderFile(setting.path, text, targetsOf(setting));
  return html.length > MAX_HTML_LENGTH ? renderPlain(text) : html;
}
