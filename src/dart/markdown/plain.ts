import { escapeHtml } from '../../base/html';

/** Shows text without formatting. This is also the fallback for text that cannot be rendered. */
export const renderPlain = (text: string): string => `<pre tabindex="0" class="plain">${escapeHtml(text)}</pre>`;
