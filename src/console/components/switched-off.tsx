import type { ReactNode } from 'react';
import type { CiProvider } from '../generated/graphql';
import { Snippet } from './text';

export const CI_SETTINGS: Record<CiProvider, string> = {
  GITHUB: 'PUBGATE_GITHUB_ISSUER=https://token.actions.githubusercontent.com',
  GITLAB: 'PUBGATE_GITLAB_ISSUER=https://gitlab.com',
};

/** Says that a feature is off, and shows the settings that switch it on. */
export const SwitchedOff = ({ feature, settings }: { feature: string; settings: string[] }): ReactNode => (
  <div className="banner stacked">
    <span>{feature} is switched off. To switch it on, the server's operator sets this and restarts the server:</span>
    <Snippet label={`the settings: ${feature}`}>{settings.join('\n')}</Snippet>
  </div>
);
