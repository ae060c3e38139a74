import { z } from 'zod';
import { CiProvider } from '../../../core/db/entities/packages';
import { route, type Route } from '../route';
import { enumAnswer, enumInput, time } from '../shapes';
import { PACKAGE } from './packages';

const RULES =
  'trustedPublishers { id provider repository tagPattern environment workflow repositoryId addedBy isOrphaned createdAt }';

const settings = z.object({
  isRequired: z.boolean(),
  trustedPublishers: z.array(
    z.object({
      id: z.string(),
      provider: enumAnswer(CiProvider),
      repository: z.string(),
      tagPattern: z.string(),
      environment: z.string().nullable(),
      workflow: z.string().nullable(),
      repositoryId: z.string().nullable(),
      addedBy: z.string(),
      isOrphaned: z.boolean(),
      createdAt: time,
    }),
  ),
});
const SETTINGS = `{ isRequired: requiresTrustedPublishing ${RULES} }`;

const changing = (mutation: string, input: string): Pick<Route, 'operation' | 'at' | 'answer'> => ({
  operation: `mutation ($input: ${input}!) { ${mutation}(input: $input) { package ${SETTINGS} } }`,
  at: `${mutation}.package`,
  answer: settings,
});

export const trustedPublishingRoutes: Route[] = [
  route({
    method: 'GET',
    path: `${PACKAGE}/trusted-publishing`,
    summary: "Read a package's rules for publishing from CI",
    operation: `query ($package: String!) { package(name: $package) ${SETTINGS} }`,
    at: 'package',
    answer: settings,
  }),
  route({
    method: 'PUT',
    path: `${PACKAGE}/trusted-publishing`,
    summary: 'Set whether only trusted CI jobs may publish a package',
    body: z.strictObject({ isRequired: z.boolean() }),
    ...changing('setTrustedPublishingRequired', 'SetTrustedPublishingRequiredInput'),
  }),
  route({
    method: 'POST',
    path: `${PACKAGE}/trusted-publishing/rules`,
    summary: 'Add a trusted publishing rule',
    body: z.strictObject({
      provider: enumInput(CiProvider),
      repository: z.string(),
      tagPattern: z.string(),
      environment: z.string().nullish(),
      workflow: z.string().nullish(),
    }),
    ...changing('addTrustedPublisher', 'AddTrustedPublisherInput'),
  }),
  route({
    method: 'DELETE',
    path: `${PACKAGE}/trusted-publishing/rules/:id`,
    summary: 'Remove a trusted publishing rule',
    ...changing('removeTrustedPublisher', 'TrustedPublisherInput'),
  }),
];
