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

if (args[0] === 'pub') process.exit(0);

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
