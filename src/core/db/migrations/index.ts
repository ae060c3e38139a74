import { Registry1797724800000 } from './1797724800000-registry';
import { Analysis1797724900000 } from './1797724900000-analysis';
import { Upstream1797725000000 } from './1797725000000-upstream';
import { Visibility1797800000000 } from './1797800000000-visibility';
import { Invitations1797800100000 } from './1797800100000-invitations';
import { SingleSignOn1797800200000 } from './1797800200000-single-sign-on';
import { TrustedPublishing1797800300000 } from './1797800300000-trusted-publishing';
import { PackagePages1797800400000 } from './1797800400000-package-pages';
import { StandIns1797800500000 } from './1797800500000-stand-ins';
import { Events1797800600000 } from './1797800600000-events';
import { Access1797900000000 } from './1797900000000-access';
import { ServiceAccounts1797900100000 } from './1797900100000-service-accounts';
import { Attention1797900200000 } from './1797900200000-attention';
import { ReadAgain1797900300000 } from './1797900300000-read-again';

export const MIGRATIONS = [
  Registry1797724800000,
  Analysis1797724900000,
  Upstream1797725000000,
  Visibility1797800000000,
  Invitations1797800100000,
  SingleSignOn1797800200000,
  TrustedPublishing1797800300000,
  PackagePages1797800400000,
  StandIns1797800500000,
  Events1797800600000,
  Access1797900000000,
  ServiceAccounts1797900100000,
  Attention1797900200000,
  ReadAgain1797900300000,
];
