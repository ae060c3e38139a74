import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { renderUntrusted } from '../../src/dart/markdown/render';
import { targetsOf } from '../../src/dart/markdown/targets';

const FILES = 'https://pub.example/api/packages/p/versions/1.0.0/files/';
const SETTING = {
  path: 'README.md',
  baseUrl: 'https://pub.example',
  filesUrl: FILES,
  files: ['doc/a b.png', 'doc/guide.md', 'doc/README.md', 'example/lib/main.dart'],
  examplePath: 'example/lib/main.dart',
  repository: 'https://github.com/acme/mono/tree/main/pkgs/p',
  allowsRemoteImages: true,
};
const render = (markdown, setting = {}) => renderUntrusted(markdown, targetsOf({ ...SETTING, ...setting }));
const valuesOf = (attribute, html) =>
  [...html.matchAll(new RegExp(` ${attribute}="([^"]*)"`, 'g'))].map(([, value]) => value);

test.each([
  ['doc/guide.md#Set-Up', `${FILES}doc/guide.md#doc-set-up`],
  ['/doc/guide.md?plain=1', `${FILES}doc/guide.md`],
  ['./doc/', `${FILES}doc/README.md`],
  ['example', `${FILES}example/lib/main.dart`],
  ['./readme.md#usage', '#doc-usage'],
  ['#Caf%C3%A9', '#doc-café'],
  ['#user-content-x', '#doc-x'],
  ['../../CONTRIBUTING.md#tests', 'https://github.com/acme/mono/blob/main/CONTRIBUTING.md#tests'],
  ['//example.com/x', 'https://example.com/x'],
  ['../../../../../../x', undefined],
  ['JaVa&#9;Script:alert(1)', expect.not.stringMatching(/^java/i)],
  ['vbscript:x', undefined],
  ['data:text/html,x', undefined],
])('the link %s', (url, href) => expect(valuesOf('href', render(`<a href="${url}">x</a>`))[0]).toEqual(href));

test.each([
  ['doc/a%20b.png?raw=true', {}, `${FILES}doc/a%20b.png`],
  ['doc\\a b.png#gh-dark-mode-only', {}, `${FILES}doc/a%20b.png#gh-dark-mode-only`],
  ['a%20b.png', { path: 'doc/guide.md' }, `${FILES}doc/a%20b.png`],
  ['unread.png', { files: null }, `${FILES}unread.png`],
  ['ignored.png', {}, 'https://github.com/acme/mono/raw/main/pkgs/p/ignored.png'],
  ['ignored.png', { repository: 'https://gitlab.com/acme/p.git' }, 'https://gitlab.com/acme/p/raw/HEAD/ignored.png'],
  ['ignored.png', { repository: 'https://example.com' }, undefined],
  ['ignored.png', { allowsRemoteImages: false }, undefined],
  ['https://github.com/a/b/blob/main/c.png', {}, 'https://github.com/a/b/raw/main/c.png'],
  ['https://example.com/a.png', { allowsRemoteImages: false }, undefined],
  ['https://PUB.example/api/archives/p-1.0.0.tar.gz', {}, undefined],
  ['https://pub.example/versions/1/files/../../../api/archives/p-1.0.0.tar.gz', {}, undefined],
  ['data:image/svg+xml,<svg/>', {}, undefined],
])('the image %s with %j', (url, setting, src) =>
  expect(valuesOf('src', render(`<img src="${url}">`, setting))[0]).toBe(src),
);

test('headings have the anchors that GitHub gives them', () => {
  const headings =
    '# Use `it` & enjoy!\n# Usage\n# Usage\n## 🚀 Go\n## :tada: Party\n## ⚙️ Set-up\nÜber\n===\n<h2 id="Own">Raw</h2>\n\n<a name="old"></a>';
  expect(valuesOf('id', render(headings))).toEqual(
    ['use-it--enjoy', 'usage', 'usage-1', '-go', 'tada-party', '-set-up', 'über', 'raw', 'own', 'old'].map(
      (slug) => `doc-${slug}`,
    ),
  );
});

test.each([
  ['> [!WARNING]\n> Hot', '<div class="alert alert-warning" role="note"><p class="alert-title">Warning</p>'],
  ['> [!NOTE] on one line', '<blockquote>'],
  ['- [x] a\n\n- [ ] b', '<li class="task"><input type="checkbox" disabled="" aria-label="Not done">'],
  ['| a |\n| -: |\n| 1 |', '<td align="right">1</td>'],
  ['<center>a</center>', '<div align="center">a</div>'],
  [
    '<img src="doc/a b.png" width="50%" height=20 align=right style="position:fixed">',
    ' align="right" width="50%" height="20" referrerpolicy="no-referrer">',
  ],
  [
    '<picture><source media="(prefers-color-scheme: dark)" srcset="https://a.example/d.png 2x"></picture>',
    'srcset="https://a.example/d.png"',
  ],
  ['a[^1]\n\n[^1]: b', 'href="#doc-fn1"'],
  [':tada: ~~a~~ :)', '🎉 <s>a</s> :)'],
  ['www.example.com/a, main.rs', '<a href="https://www.example.com/a" rel="noreferrer">www.example.com/a</a>, main.rs'],
  ['```dart title="a"\nfinal a;\n```', '<span class="hljs-keyword">final</span>'],
])('%j', (markdown, html) => expect(render(markdown)).toContain(html));

test('whatever is written, a browser finds only what is allowed', () => {
  const tags =
    'a img p table td svg math style script xmp textarea template noscript select form input iframe h1 source plaintext'.split(
      ' ',
    );
  const attributes = [
    'onerror=x()',
    'href=javascript:x()',
    'src=x',
    'class=banner',
    'id=root',
    'style=x',
    'title="><script>"',
    'title=\'" onx="\'',
  ];
  const piece = fc.oneof(
    fc
      .tuple(fc.constantFrom(...tags), fc.constantFrom(...attributes))
      .map(([tag, attribute]) => `<${tag} ${attribute}>`),
    fc.constantFrom(...tags).map((tag) => `</${tag}>`),
    fc.constantFrom(
      '<!--',
      '-->',
      '\n\n',
      '> ',
      '- [x] ',
      '`',
      '"',
      '<',
      '&lt;',
      '![a](',
      '[a](',
      ')',
      'javascript:x()',
      '<![CDATA[',
    ),
  );
  const elementsOf = (node) =>
    (node.childNodes ?? []).flatMap((child) => (child.tagName ? [child, ...elementsOf(child)] : []));
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30, size: 'max' }), (pieces) => {
      for (const { tagName, attrs } of elementsOf(parseFragment(render(pieces.join(''))))) {
        expect(tagName).not.toMatch(
          /^(svg|math|style|script|xmp|textarea|template|noscript|select|form|iframe|plaintext)$/,
        );
        for (const { name, value } of attrs)
          expect(`${name}=${value}`).not.toMatch(/^(on|style=|class=banner|id=(?!doc-)|(href|src)=(?!https:|#doc-))/);
      }
    }),
    { seed: 16, numRuns: 500 },
  );
});
