import fc from 'fast-check';
import iconv from 'iconv-lite';
import { renderUntrusted } from '../../src/dart/markdown/render';
import { uniqueName, useRegistry } from '../support/registry';

const render = (text) => renderUntrusted(text, { link: (url) => url, image: (url) => url }).trim();

const NAMES =
  `Template script style title textarea xmp plaintext iframe noscript noembed noframes svg math select option
  object frameset table Table b B S a A code pre details Center video Link P h1 my-widget String`.split(/\s+/);

test.each(NAMES)('<%s> in a sentence leaves what follows as it was', (name) => {
  const rest = '\n\n# Next\n\nMore *text*.';
  for (const sentence of [`Takes a List<${name}>.`, `A <${name}> tag`]) {
    const html = render(sentence + rest);
    expect(html).toBe(`<p>${sentence.replace('<', '&lt;').replace('>', '&gt;')}</p>\n${render(rest)}`);
  }
});

test('no mixture of unclosed tags hides the text after it', () => {
  const piece = fc.oneof(
    fc
      .tuple(fc.constantFrom(...NAMES), fc.constantFrom('>', ' src="a">', ' />', ' a="', ''))
      .map(([name, end]) => `<${name}${end}`),
    fc.constantFrom('<!--', '<?', '<![CDATA[', '<!A', '<div>', ' ', 'word', '\n', '\n\n'),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 6 }), (pieces) =>
      render(`${pieces.join('')}\n\n*last*`).includes('<em>last</em>'),
    ),
    { seed: 29, numRuns: 2000 },
  );
});

test.each([
  ['From <script> to </script>, all stays.', '<p>From &lt;script&gt; to &lt;/script&gt;, all stays.</p>'],
  ['List<B> and <b>bold</b><BR>', '<p>List&lt;B&gt; and <b>bold</b><br></p>'],
  [
    '<style>\np { color: red }\n</style>\n<?code-excerpt "a.dart"?>\n<!-- note -->\n\n<font size=2>Small</font>',
    '<p>Small</p>',
  ],
  ['~a~ ~~b~~ [~c~](d) ~e~~', '<p><s>a</s> <s>b</s> <a href="d" rel="noreferrer"><s>c</s></a> ~e~~</p>'],
  [
    '<style> is a tag.\n\nEnd it with `</style>`.',
    '<p>&lt;style&gt; is a tag.</p>\n<p>End it with <code>&lt;/style&gt;</code>.</p>',
  ],
  ['<!-- open\n\n```\na --> b\n```', '<p>&lt;!-- open</p>\n<pre tabindex="0"><code>a --&gt; b\n</code></pre>'],
  ['A <iframe src=x>\n\nB </iframe>', '<p>A &lt;iframe src=x&gt;</p>\n<p>B &lt;/iframe&gt;</p>'],
  ['A <a href="x">link<Br>\n\nB', '<p>A <a href="x" rel="noreferrer">link<br></a></p>\n<p>B</p>'],
  ['In ~/bin, for ~5 s', '<p>In ~/bin, for ~5 s</p>'],
  [
    '(www.example.com/a_(b)).',
    '<p>(<a href="https://www.example.com/a_(b)" rel="noreferrer">www.example.com/a_(b)</a>).</p>',
  ],
  [
    '---\ntitle: <b>\ntags: [a, b]\n---\nText',
    '<table tabindex="0"><tbody><tr><th>title</th><th>tags</th></tr><tr><td>&lt;b&gt;</td><td>a, b</td></tr></tbody></table><p>Text</p>',
  ],
  ['---\n\nText\n\n---\n', '<hr>\n<p>Text</p>\n<hr>'],
])('%j', (text, html) => expect(render(text)).toBe(html));

describe('a README that is not UTF-8', () => {
  const app = useRegistry();
  const stray = (text) => Buffer.concat([Buffer.from(text), Buffer.from([0xff, 0x20, 0x92])]);

  test.each([
    [stray('Un café '), 'Un café \ufffd \ufffd'],
    [stray('支付网关'), '支付网关\ufffd \ufffd'],
    [iconv.encode('# 支付网关\n\n用于 Dart 的客户端。', 'gbk'), '# 支付网关\n\n用于 Dart 的客户端。'],
    [iconv.encode('Größe', 'windows-1252'), 'Größe'],
  ])('keeps its text, and the publisher is told (%#)', async (bytes, text) => {
    const name = uniqueName();
    const message = await app.owner.publish(name, '1.0.0', { files: { 'README.md': bytes, 'CHANGELOG.md': 'Café' } });
    expect(message).toBe(
      `Published ${name} 1.0.0. WARNING: README.md is not UTF-8, so parts of it may be shown wrongly. Save it as UTF-8.`,
    );
    expect((await app.owner.query(`{ package(name: "${name}") { latest { readme } } }`)).package.latest.readme).toBe(
      text,
    );
  });
});
