import { useMutation } from '@tanstack/react-query';
import { useEffect, type ReactNode } from 'react';
import { Link } from 'wouter';
import { request } from '../api/request';
import { mayPublish, useHostedUrl, useSession, useTokenCount } from '../api/session';
import { Page } from '../components/page';
import { Failure, Loaded, Loading } from '../components/states';
import { Snippet } from '../components/text';
import type { Scope } from '../generated/graphql';
import { CreateToken } from './tokens';

const LIFETIME_DAYS = 90;

/** Where an invited person lands. It creates their first token without being asked. */
export function WelcomePage(): ReactNode {
  const { viewer } = useSession();
  const tokenCount = useTokenCount();
  const {
    mutate,
    data: secret,
    error,
    isIdle,
    isPending,
  } = useMutation({
    async mutationFn() {
      const scopes: Scope[] = mayPublish(viewer?.role) ? ['READ', 'PUBLISH'] : ['READ'];
      const input = { name: 'dart pub', scopes, expiresInDays: LIFETIME_DAYS };
      return (await request(CreateToken, { input })).createToken?.secret;
    },
  });
  const needsToken = !!viewer && tokenCount.isFetchedAfterMount && tokenCount.data === 0;
  useEffect(() => {
    if (needsToken && isIdle) mutate();
  }, [needsToken, isIdle, mutate]);

  return (
    <Page title={viewer ? `Welcome, ${viewer.displayName}` : 'Welcome'}>
      <Failure error={error} />
      <Loaded query={tokenCount}>
        {(total) =>
          secret ? (
            <Command secret={secret} />
          ) : isPending || (total === 0 && isIdle) ? (
            <Loading />
          ) : (
            <>
              {total > 0 && (
                <p className="lead">
                  You already have a token, but it cannot be shown again. If this computer needs one, create another.
                </p>
              )}
              <button className="primary" onClick={() => mutate()}>
                Create a token
              </button>
            </>
          )
        }
      </Loaded>
    </Page>
  );
}

function Command({ secret }: { secret: string }): ReactNode {
  const url = useHostedUrl();
  return (
    <div className="steps">
      <p className="lead">
        Paste this command into a terminal. After that, <code>dart pub</code> and <code>flutter pub</code> can use this
        registry.
      </p>
      {/* On Windows, a space before the pipe would become part of the token. */}
      <Snippet label="the command">{`echo ${secret}| dart pub token add ${url}`}</Snippet>
      <p>
        The command contains your new token, so do not share it. The token is shown only once and lasts {LIFETIME_DAYS}{' '}
        days. You can revoke it under <Link href="/my/tokens">Account</Link>.
      </p>
      <p>
        Next, <Link href="/packages">choose a package</Link> and copy its install command.
      </p>
    </div>
  );
}
