// Stands in for `pana` and `dart`. The package's pubspec says how to behave, and where to report.
import { spawn } from 'node:child_process';
import { appendFileSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parse } from 'yaml';

const args = process.argv.slice(2);
const read = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : '');
const pubspec = parse(read('pubspec.yaml'));
const { control, report, html = '<h1>Docs</h1>' } = pubspec;
const behaviour = (control && read(join(control, 'behaviour'))) || 'succeed';
const [{ url, token }] = JSON.parse(read(join(process.env.XDG_CONFIG_HOME, 'dart/pub-tokens.json'))).hosted;

function fail(message, status = 1) {
  console.error(message);
  process.exit(status);
}

// As the real tools would, by their source.
const isFlutter = pubspec.environment?.flutter || pubspec.dependencies?.flutter;
if (args[0] === 'pub') {
  if (pubspec.resolution) fail('Found no workspace root.', 66);
  if (isFlutter && !process.env.IS_FLUTTER) fail('Flutter users should use `flutter pub` instead of `dart pub`.', 69);
  if (existsSync('example/pubspec.yaml') && !args.includes('--no-example')) fail('Could not resolve the example.', 66);
  process.exit(0);
}
if (isFlutter && !existsSync(join(process.env.FLUTTER_ROOT ?? '/none', 'bin/flutter')))
  fail('FLUTTER_ROOT is not set.');
const option = (name) => (args.includes(name) ? args[args.indexOf(name) + 1] : undefined);
if (args[0] === '--json') {
  process.env.PUB_HOSTED_URL = option('--hosted-url') ?? 'https://pub.dev';
  if (option('--dartdoc-version') !== 'sdk') fail('Could not install dartdoc from pub.dev.');
  if (!read(join(process.env.PATH.split(':')[0], 'dart')).includes('stand-in')) fail('The dart on PATH is another.');
  // It asks for the listing of a dependency without a token, if the constraint shuts out its latest version.
  for (const [name, { hosted, version }] of Object.entries(pubspec.dependencies ?? {})) {
    if (hosted !== url) continue;
    const listing = (headers) => fetch(`${url}/api/packages/${name}`, { headers });
    const { latest } = await (await listing({ authorization: `Bearer ${token}` })).json();
    if (!version.startsWith(`^${latest.version[0]}`) && !(await listing()).ok)
      fail(`Problem analyzing: 401 for ${name}`);
  }
}

if (control) {
  const helper =
    behaviour === 'hang' && spawn(process.execPath, ['-e', 'setTimeout(() => {}, 120000)'], { stdio: 'ignore' });
  const run = {
    args,
    env: process.env,
    pubspec,
    options: read('dartdoc_options.yaml'),
    url,
    token,
    pids: [process.pid, helper.pid],
  };
  appendFileSync(join(control, 'runs'), `${JSON.stringify(run)}\n`);
}

const isDoc = args[0] === 'doc';
while (behaviour === (isDoc ? 'hold docs' : 'hold score') && read(join(control, 'behaviour')) === behaviour)
  await sleep(20);

if (behaviour === 'hang') await sleep(120_000);
else if (behaviour === 'garbage') console.log('<garbage>');
else if (behaviour === 'no report') console.log('{"runtimeInfo": {}, "errorMessage": "Unreadable pubspec"}');
else if (behaviour === 'flood')
  for (;;) await new Promise((resolve) => process.stdout.write('x'.repeat(65_536), resolve));
else if (behaviour === 'exit 1') {
  console.error(`It broke, using ${token}`);
  process.exitCode = 1;
} else if (isDoc) {
  const files = {
    'index.html': html,
    'index.json': '[]',
    'static/a b.css': 'h1 { color: rgb(1, 2, 3) }',
    'static/app.js': 'window.hasRun = true',
  };
  mkdirSync(join(args[2], 'static'), { recursive: true });
  for (const [path, content] of Object.entries(files)) writeFileSync(join(args[2], path), content);
  symlinkSync(process.env.XDG_CONFIG_HOME, join(args[2], 'link'));
} else {
  const summary =
    '### Fine <script>alert(1)</script>\n\n<details onclick="x()"><a href="javascript:x()">`List<int>`</a></details>';
  const sections = [
    { id: 'convention', title: 'Conventions', grantedPoints: 20, maxPoints: 30, status: 'partial', summary },
  ];
  console.log(report ? read(report) : JSON.stringify({ runtimeInfo: {}, tags: ['sdk:dart'], report: { sections } }));
}
