import type { ReactNode } from 'react';
import { Snippet } from './text';

const FEATURES = {
  GITHUB: ['Support for GitHub Actions is off.', 'PUBGATE_GITHUB_ISSUER=https://token.actions.githubusercontent.com'],
  GITLAB: ['Support for GitLab CI is off.', 'PUBGATE_GITLAB_ISSUER=https://gitlab.com'],
  proxy: ['The pub.dev proxy is off.', 'PUBGATE_UPSTREAM_URL=https://pub.dev'],
  publicPackages: ['Support for public packages is off.', 'PUBGATE_PUBLIC_PACKAGES=true'],
  singleSignOn: [
    'Single sign-on is off.',
    'PUBGATE_OIDC_ISSUER=https://accounts.google.com',
    'PUBGATE_OIDC_CLIENT_ID=your-client-id',
    'PUBGATE_OIDC_CLIENT_SECRET=your-client-secret',
    'PUBGATE_OIDC_ALLOWED_DOMAINS=example.com',
  ],
};

/** Says that a feature is off, and shows the settings that switch it on. */
export function SwitchedOff({ feature }: { feature: keyof typeof FEATURES }): ReactNode {
  const [state, ...settings] = FEATURES[feature];
  return (
    <div className="banner stacked">
      <span>
        <strong>{state}</strong> To switch it on, restart the server with{' '}
        {settings.length > 1 ? 'these settings' : 'this setting'}:
      </span>
      <Snippet label={settings.map((line) => line.replace(/=.*/, '')).join(', ')}>{settings.join('\n')}</Snippet>
    </div>
  );
}
