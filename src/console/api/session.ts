import type { UseQueryResult } from '@tanstack/react-query';
import { graphql } from '../generated';
import type { Role, ServerInfoQuery, ViewerQuery } from '../generated/graphql';
import { useData, useSharedData } from './hooks';
import { needsSignIn } from './request';

const ServerInfo = graphql(`
  query ServerInfo {
    server {
      url
      trashDays
      allowsAnonymousRead
      allowsPublicPackages
      allowsPasswordSignIn
      offersSingleSignOn
      ciProviders
      viewerCanAdminister
    }
  }
`);

const Viewer = graphql(`
  query Viewer {
    viewer {
      id
      email
      displayName
      role
      hasPassword
      singleSignOn {
        email
      }
    }
  }
`);

interface Session {
  server?: ServerInfoQuery['server'];
  viewer?: ViewerQuery['viewer'];
  isSignedOut: boolean;
  isGuest: boolean;
}

export function useSession(): Session {
  const server = useSharedData(ServerInfo, (result) => result.server);
  const viewer = useSharedData(Viewer, (result) => result.viewer);
  const isSignedOut = needsSignIn(viewer.error);
  return {
    server: server.data,
    viewer: isSignedOut ? undefined : viewer.data,
    isSignedOut,
    isGuest: viewer.data?.role === 'GUEST',
  };
}

export const mayPublish = (role?: Role): boolean => !!role && role !== 'GUEST' && role !== 'VIEWER';

export const useHostedUrl = (): string => useSession().server?.url ?? document.baseURI.replace(/\/$/, '');

export const TokenCount = graphql(`
  query TokenCount {
    viewerTokens(first: 0) {
      totalCount
    }
  }
`);

export const useTokenCount = (): UseQueryResult<number> =>
  useData(TokenCount, {}, (result) => result.viewerTokens.totalCount);
