import { addTokenCommand, gitHubTokenCommands, quoted } from '../package/workflow';

// The lines that let a build fetch packages as a service account.

const GET = 'dart pub get';

export const gitHubSteps = (url: string, audience: string): string =>
  [
    'permissions:',
    '  contents: read',
    '  id-token: write',
    'steps:',
    '  - uses: actions/checkout@v4',
    '  - uses: dart-lang/setup-dart@v1',
    '  # The token lasts five minutes. Fetch a new one in a later step that needs the registry.',
    '  - shell: bash',
    '    run: |',
    ...[
      ...gitHubTokenCommands(audience),
      'echo "PUBGATE_TOKEN=$PUBGATE_TOKEN" >> "$GITHUB_ENV"',
      addTokenCommand(url),
      GET,
    ].map((line) => `      ${line}`),
  ].join('\n');

export const gitLabSteps = (url: string, audience: string): string =>
  [
    'id_tokens:',
    '  PUBGATE_TOKEN:',
    `    aud: ${quoted(audience)}`,
    'before_script:',
    `  - ${addTokenCommand(url)}`,
    `  - ${GET}`,
  ].join('\n');

export const tokenSteps = (url: string): string => [addTokenCommand(url), GET].join('\n');
