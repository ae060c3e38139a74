import { escapeHtml } from '../../base/html';

/** Text as it was typed, also for what cannot be rendered. */
export const renderPlain = (text: string): string => `<pre tabindex="0" class="plain">${escapeHtml(text)}</pre>`;
