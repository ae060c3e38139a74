import hljs from 'highlight.js/lib/core';
import bash from 'highlight.js/lib/languages/bash';
import dart from 'highlight.js/lib/languages/dart';
import diff from 'highlight.js/lib/languages/diff';
import groovy from 'highlight.js/lib/languages/groovy';
import ini from 'highlight.js/lib/languages/ini';
import java from 'highlight.js/lib/languages/java';
import javascript from 'highlight.js/lib/languages/javascript';
import json from 'highlight.js/lib/languages/json';
import kotlin from 'highlight.js/lib/languages/kotlin';
import objectivec from 'highlight.js/lib/languages/objectivec';
import ruby from 'highlight.js/lib/languages/ruby';
import sql from 'highlight.js/lib/languages/sql';
import swift from 'highlight.js/lib/languages/swift';
import xml from 'highlight.js/lib/languages/xml';
import yaml from 'highlight.js/lib/languages/yaml';
import { escapeHtml } from '../../base/html';
import { KIB } from '../../base/units';

const LANGUAGES = {
  bash,
  dart,
  diff,
  groovy,
  ini,
  java,
  javascript,
  json,
  kotlin,
  objectivec,
  ruby,
  sql,
  swift,
  xml,
  yaml,
};
for (const [name, language] of Object.entries(LANGUAGES)) hljs.registerLanguage(name, language);
hljs.registerAliases('gradle', { languageName: 'groovy' });
hljs.registerAliases('shell', { languageName: 'bash' });

const MAX_LENGTH = 100 * KIB;

/** Returns the code as HTML. The code is not coloured if its language is unknown or if it is too long. */
export const highlight = (code: string, language: string): string =>
  hljs.getLanguage(language) && code.length <= MAX_LENGTH
    ? hljs.highlight(code, { language, ignoreIllegals: true }).value
    : escapeHtml(code);
